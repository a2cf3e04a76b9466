import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From other (Input.java:14), 1 element
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> s = new Stack<Integer>();
        s.push(2);
        s.pop();
    }

    // From one (Input.java:7), 1 element
    @Test
    public void scenario1() throws Throwable {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.pop();
    }
}
