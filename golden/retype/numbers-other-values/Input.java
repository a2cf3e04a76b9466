import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void mixed() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(1L);
        s.push("hi!");
        s.push('a');
        s.push(null);
        s.push("hi!");
        s.push(11);
        s.push((Object) (short) 1);
        Object top = s.pop();
    }
}
