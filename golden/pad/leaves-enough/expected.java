import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From five (Input.java:7), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.push(1);
        receiver.push(2);
        receiver.push(3);
        receiver.push(4);
        receiver.push(5);
        receiver.pop();
    }
}
