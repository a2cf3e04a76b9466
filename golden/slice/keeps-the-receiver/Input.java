import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void twoStacks() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        Stack<Object> t = new Stack<Object>();
        t.push(2);
        t.push(3);
        s.addAll(t);
        java.util.List<Object> alias = s;
        alias.add(t.size(), t.peek());
        s.pop();
    }

    @Test
    public void throughAView() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(2);
        s.subList(0, 1).clear();
        s.pop();
    }
}
