import java.util.Stack;
import org.junit.*;

public class Input {
    @Test
    public void toTheEnd() {
        Stack<Integer> s = new Stack<Integer>();
        for (int n = 0; n < 20; n++) s.push(100 + n);
        s.subList(15, 20);
    }

    @Test
    public void nearTheStart() {
        Stack<Integer> s = new Stack<Integer>();
        for (int n = 0; n < 20; n++) s.push(100 + n);
        s.subList(1, 3);
    }
}
