import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From small (Input.java:7), 7 elements, padded
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.push(11);
        receiver.add(12);
        receiver.add(13);
        receiver.add(14);
        receiver.add(15);
        receiver.add(16);
        receiver.add(17);
        receiver.pop();
    }
}
