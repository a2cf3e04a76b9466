import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void small() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.pop();
    }
}
