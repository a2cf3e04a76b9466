import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From pops (Input.java:20), 2 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> s = null;
        Stack<Integer> result;
        Stack<Integer> s_2 = new Stack<Integer>();
        s_2.push(7);
        result = s_2;
        s = result;
        s.push(8);
        s.pop();
    }
}
