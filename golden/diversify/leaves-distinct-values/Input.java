import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void distinct() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.push(2);
        s.pop();
    }
}
