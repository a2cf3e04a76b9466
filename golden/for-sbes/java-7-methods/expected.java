import java.util.TreeMap;
import org.junit.Test;

// Execution scenarios for java.util.TreeMap.get(Object)
public class Expected {

    // From test (Input.java:7), 2 elements
    @Test
    public void scenario0() throws Throwable {
        TreeMap<Integer, String> receiver = new TreeMap<Integer, String>();
        receiver.put(1, "s10");
        receiver.put(2, "s20");
        receiver.get(1);
    }
}
