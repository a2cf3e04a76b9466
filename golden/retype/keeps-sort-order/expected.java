import java.util.TreeSet;
import org.junit.Test;

// Execution scenarios for java.util.TreeSet.subSet(Object,Object)
public class Expected {

    // From range (Input.java:7), 1 element
    @Test
    public void scenario0() throws Throwable {
        TreeSet<Integer> s = new TreeSet<Integer>();
        s.add(12);
        s.subSet(11, 12);
    }
}
