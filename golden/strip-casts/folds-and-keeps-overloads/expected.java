import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.remove(Object)
public class Expected {

    // From casts (Input.java:7), 1 element
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> s = new Stack<Integer>();
        s.push(-1);
        s.ensureCapacity(97);
        s.add(0, 4);
        s.remove(0);
        s.remove((Integer) 1);
    }
}
