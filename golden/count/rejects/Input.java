import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void tooFew() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.pop();
    }

    @Test
    public void tooMany() {
        Stack<Object> s = new Stack<Object>();
        s.setSize(4);
        s.pop();
    }

    @Test
    public void badIndex() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.add(2, 0);
        s.pop();
    }

    @Test
    public void unknown() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(2);
        s.frobnicate();
        s.pop();
    }

    @Test
    public void inBounds() {
        Stack<Object> s = new Stack<Object>();
        s.push(1);
        s.push(2);
        s.pop();
    }
}
