import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void test() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(11);
        s.pop();
    }
}
