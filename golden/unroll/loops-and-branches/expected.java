import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.peek()
public class Expected {

    // From evenNumbers (Input.java:6), 2 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> s = new Stack<Integer>();
        boolean condition = s.size() == 2;
        s.push(0);
        boolean condition_2 = s.size() == 2;
        s.push(2);
        boolean condition_3 = s.size() == 2;
        s.peek();
    }
}
