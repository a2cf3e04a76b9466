import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void canonical() {
        Stack<Integer> stack0 = new Stack<Integer>();
        boolean b0 = stack0.add(1);
        Integer obj0 = stack0.pop();
    }
}
