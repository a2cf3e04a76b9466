import java.util.Stack;
import org.junit.*;

public class Input {
    @Test
    public void withStrangers() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.removeIf(n -> n > 3);
        Checks.validate(s);
        s.push(2);
        s.pop();
    }
}
