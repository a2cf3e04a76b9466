import java.util.TreeSet;
import org.junit.Test;

public class Input {

    @Test
    public void range() {
        TreeSet<String> s = new TreeSet<String>();
        s.add("z");
        s.subSet("a", "z");
    }
}
