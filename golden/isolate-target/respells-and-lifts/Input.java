import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void pushes() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.push(-7);
    }
}
