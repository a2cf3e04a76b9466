import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void needed() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.remove((Integer) 1);
    }
}
