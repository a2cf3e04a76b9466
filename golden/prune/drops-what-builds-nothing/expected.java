import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From noise (Input.java:7), 1 element
    @Test
    public void scenario0() throws Throwable {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.pop();
    }
}
