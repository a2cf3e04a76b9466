import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void inAssertion() {
        Stack<Object> s = new Stack<Object>();
        s.push(3);
        assertEquals(3, s.pop());
    }

    @Test
    public void beforeATry() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.pop();
        try {
            s.pop();
            fail();
        } catch (RuntimeException e) {
        }
    }
}
