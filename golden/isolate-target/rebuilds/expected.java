import java.util.Arrays;
import java.util.TreeSet;
import org.junit.Test;

// Execution scenarios for java.util.TreeSet.add(Object)
public class Expected {

    // From noOtherSpelling (Input.java:7), 0 elements
    @Test
    public void scenario0() throws Throwable {
        TreeSet<Integer> receiver = new TreeSet<Integer>();
        receiver.add(2);
    }

    // From noOtherSpelling (Input.java:7), 1 element
    @Test
    public void scenario1() throws Throwable {
        TreeSet<Integer> receiver = new TreeSet<Integer>();
        receiver.addAll(Arrays.asList(2));
        receiver.add(1);
    }

    // From noOtherSpelling (Input.java:7), 2 elements
    @Test
    public void scenario2() throws Throwable {
        TreeSet<Integer> receiver = new TreeSet<Integer>();
        receiver.addAll(Arrays.asList(1, 2));
        receiver.add(3);
    }
}
