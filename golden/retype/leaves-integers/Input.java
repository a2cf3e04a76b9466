import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void plain() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.push(1);
        s.push(7);
        Integer top = s.pop();
    }
}
