import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void isolated() {
        Stack<Integer> s = new Stack<Integer>();
        s.add(-1);
        s.push(7);
    }
}
