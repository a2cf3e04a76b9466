import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void first() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.pop();
    }

    @Test
    public void again() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.pop();
    }
}
