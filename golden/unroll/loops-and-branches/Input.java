import java.util.Stack;
import org.junit.*;

public class Input {
    @Test
    public void evenNumbers() {
        Stack<Integer> s = new Stack<Integer>();
        for (int n = 0; ; n++) {
            if (n % 2 == 1) continue;
            if (s.size() == 2) break;
            s.push(n);
        }
        s.peek();
    }
}
