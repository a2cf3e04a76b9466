import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From followsEverything (Input.java:7), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        Stack<Object> alias = s;
        alias.addAll(s);
        int size = s.size();
        s.setSize(size + 3);
        s.pop();
    }
}
