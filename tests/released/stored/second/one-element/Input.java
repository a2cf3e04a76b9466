import java.util.Stack;

public class Input {
    @Test
    public void single() {
        Stack<Integer> stack = new Stack<>();
        stack.push(4);
        stack.pop();
    }
}
