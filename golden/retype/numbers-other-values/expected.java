import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From mixed (Input.java:7), 8 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.push(12);
        s.push(13);
        s.push(14);
        s.push(15);
        s.push(13);
        s.push(11);
        s.push((Integer) 16);
        Integer top = s.pop();
    }
}
