import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void noise() {
        Stack<Object> s = new Stack<Object>();
        Stack<Object> t = new Stack<Object>();
        t.push(9);
        int unused = 4;
        s.push(1);
        int size = s.size();
        s.ensureCapacity(10);
        assertFalse(s.isEmpty());
        s.pop();
    }
}
