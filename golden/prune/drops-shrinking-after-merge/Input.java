import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void shrinks() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(2);
        s.remove(0);
        s.pop();
    }
}
