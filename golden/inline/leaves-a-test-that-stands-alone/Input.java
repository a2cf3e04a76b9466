import java.util.Stack;
import org.junit.*;

public class Input {
    @Test
    public void plain() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.pop();
    }
}
