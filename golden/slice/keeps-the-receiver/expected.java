import java.util.Arrays;
import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From twoStacks (Input.java:7), 4 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.push(1);
        receiver.addAll(Arrays.asList(2, 3));
        receiver.add(2, 3);
        receiver.pop();
    }
}
