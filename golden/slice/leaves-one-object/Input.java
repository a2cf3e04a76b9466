import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void single() {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.push(1);
        receiver.pop();
    }
}
