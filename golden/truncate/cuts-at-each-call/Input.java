import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void twoCalls() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(2);
        Object a = s.pop();
        s.size();
        s.pop();
        s.clear();
    }

    @Test
    public void nested() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(1);
        assertEquals(s.pop(), s.pop());
    }
}
