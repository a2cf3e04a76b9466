import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From needed (Input.java:7), 2 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(2);
        s.remove(0);
        Object top = s.peek();
        s.push(top);
        s.pop();
    }
}
