import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From twoCalls (Input.java:7), 2 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(2);
        Object a = s.pop();
    }

    // From nested (Input.java:18), 1 element
    @Test
    public void scenario1() throws Throwable {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(1);
        s.pop();
        s.pop();
    }

    // From twoCalls (Input.java:7), 1 element
    @Test
    public void scenario2() throws Throwable {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(2);
        Object a = s.pop();
        s.size();
        s.pop();
    }

    // From nested (Input.java:18), 2 elements
    @Test
    public void scenario3() throws Throwable {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(1);
        s.pop();
    }
}
