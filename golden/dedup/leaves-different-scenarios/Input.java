import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void one() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.pop();
    }

    @Test
    public void other() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(2);
        s.pop();
    }
}
