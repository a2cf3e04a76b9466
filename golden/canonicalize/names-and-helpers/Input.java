import java.util.Arrays;
import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void names() {
        Stack<Integer> s = new Stack<Integer>();
        s.push(1);
        s.add(2);
        s.addAll(Arrays.asList(3, 4));
    }
}
