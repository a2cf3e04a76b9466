import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.remove(Object)
public class Expected {

    // From needed (Input.java:7), 1 element
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.remove((Integer) 1);
    }
}
