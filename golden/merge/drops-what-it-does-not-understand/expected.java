import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From withStrangers (Input.java:6), 2 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.push(1);
        receiver.push(2);
        receiver.pop();
    }
}
