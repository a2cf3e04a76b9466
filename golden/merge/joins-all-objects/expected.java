import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From loopOnTheOther (Input.java:20), 1 element
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.push(1);
        receiver.pop();
    }

    // From twoStacks (Input.java:7), 4 elements
    @Test
    public void scenario1() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.push(1);
        receiver.push(2);
        receiver.push(3);
        receiver.size();
        receiver.peek();
        receiver.add(2, 3);
        receiver.pop();
    }
}
