import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import org.junit.Test;

public class FactoryTest {
    @Test
    public void counts() {
        Multiset<Integer> bag = HashMultiset.create();
        bag.add(1);
        bag.add(2);
        bag.add(2);
        bag.add(3);
        bag.add(4);
        bag.count(2);
    }
}
