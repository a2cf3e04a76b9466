import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void followsEverything() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        Stack<Object> alias = s;
        alias.addAll(s);
        int size = s.size();
        s.setSize(size + 3);
        s.pop();
    }
}
