import java.util.Stack;
import org.junit.*;

public class Input {
    private static final int FIRST = 7;
    private Stack<Integer> s;

    @Before
    public void fresh() {
        s = holding(FIRST);
    }

    private Stack<Integer> holding(int value) {
        Stack<Integer> s = new Stack<Integer>();
        s.push(value);
        return s;
    }

    @Test
    public void pops() {
        this.s.push(FIRST + 1);
        s.pop();
    }
}
