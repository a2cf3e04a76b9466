import java.util.Stack;
import org.junit.*;

public class Input {
    @Test
    public void present() {
        Stack<Integer> s = new Stack<Integer>();
        for (int n = 0; n < 20; n++) s.push(100 + n);
        s.contains(117);
    }

    @Test
    public void absent() {
        Stack<Integer> s = new Stack<Integer>();
        for (int n = 0; n < 20; n++) s.push(100 + n);
        s.contains(7);
    }
}
