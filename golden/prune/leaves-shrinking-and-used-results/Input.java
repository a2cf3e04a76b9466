import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void needed() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(2);
        s.remove(0);
        Object top = s.peek();
        s.push(top);
        s.pop();
    }
}
