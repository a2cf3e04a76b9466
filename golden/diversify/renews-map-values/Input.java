import java.util.HashMap;
import org.junit.Test;

public class Input {

    @Test
    public void sameValue() {
        HashMap<Integer, Integer> m = new HashMap<Integer, Integer>();
        m.put(1, 5);
        m.put(2, 5);
        m.get(2);
    }
}
