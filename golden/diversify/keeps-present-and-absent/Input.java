import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void present() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.push(1);
        s.push(2);
        s.contains(1);
    }

    @Test
    public void absent() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.push(1);
        s.contains(11);
    }

    @Test
    public void firstIsOverwritten() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.push(1);
        s.set(0, 2);
        s.contains(1);
    }

    @Test
    public void nulls() {
        Stack<Integer> s = new Stack<Integer>();
        s.setSize(3);
        s.contains(1);
    }
}
