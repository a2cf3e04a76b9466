import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void usable() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.pop();
    }

    @Test
    public void noCall() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        // s.pop();
        String text = "s.pop()";
    }

    @Test
    public void onlyInTry() {
        Stack<Object> s = new Stack<Object>();
        try {
            s.pop();
            fail("Expected exception");
        } catch (java.util.EmptyStackException e) {
        }
    }

    @Test
    public void markedByComment() {
        Stack<Object> s = new Stack<Object>();
        // during test generation this statement threw an exception of type E in error
        s.pop();
    }

    @Test
    public void onlyInLoop() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        while (!s.empty()) s.pop();
    }
}
