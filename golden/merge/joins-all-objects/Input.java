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
    public void loopOnTheOther() {
        Stack<Object> s = new Stack<Object>();
        Stack<Object> t = new Stack<Object>();
        for (int i = 0; i < 3; i++) t.push(i);
        s.push(1);
        s.pop();
    }
}
