import java.util.Stack;

public class Input {
    public void testTooFew() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.pop();
    }

    public void testElse() {
        new Stack<Integer>().size();
    }
}
