import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.push(Object)
public class Expected {

    // From isolated (Input.java:7), 1 element
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.add(-1);
        receiver.push(7);
    }
}
