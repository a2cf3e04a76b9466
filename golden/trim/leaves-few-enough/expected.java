import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From plain (Input.java:6), 1 element
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        Integer obj0 = stack0.push(1);
        Integer obj1 = stack0.pop();
    }
}
