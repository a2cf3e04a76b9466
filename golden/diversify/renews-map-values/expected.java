import java.util.HashMap;
import org.junit.Test;

// Execution scenarios for java.util.HashMap.get(Object)
public class Expected {

    // From sameValue (Input.java:7), 2 elements
    @Test
    public void scenario0() throws Throwable {
        HashMap<Integer, Integer> receiver = new HashMap<Integer, Integer>();
        receiver.put(1, 5);
        receiver.put(2, 11);
        receiver.get(2);
    }
}
