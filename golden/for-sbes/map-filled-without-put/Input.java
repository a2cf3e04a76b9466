import java.util.TreeMap;
import org.junit.Test;

public class Input {

    @Test
    public void test() {
        TreeMap<Integer, Integer> m = new TreeMap<Integer, Integer>();
        m.putIfAbsent(1, 10);
        m.put(2, 20);
        m.put(3, 30);
    }
}
