import java.util.Stack;
import org.junit.Test;

public class Input {

    @Test
    public void casts() {
        Stack<Integer> s = new Stack<Integer>();
        s.push((Object) (-1));
        s.ensureCapacity((int) 'a');
        s.add((int) (short) 0, (Integer) 4);
        s.remove((int) (byte) 0);
        s.remove((Object) 1);
    }
}
