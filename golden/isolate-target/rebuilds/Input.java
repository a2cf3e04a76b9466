import java.util.TreeSet;
import org.junit.Test;

public class Input {

    @Test
    public void noOtherSpelling() {
        TreeSet<Integer> s = new TreeSet<Integer>();
        s.add(2);
        s.add(1);
        s.add(3);
    }
}
