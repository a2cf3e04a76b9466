import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From inAssertion (Input.java:7), an unknown number of elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Object> s = new Stack<Object>();
        s.push(3);
        assertEquals(s.pop());
    }

    // From beforeATry (Input.java:14), an unknown number of elements
    @Test
    public void scenario1() throws Throwable {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.pop();
        try { s.pop(); fail(); } catch (Exception e) { }
    }
}
