import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.indexOf(Object)
public class Expected {

    // From five (HelperTest.java:5), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        boolean b0 = stack0.add(1);
        boolean b1 = stack0.add(2);
        boolean b2 = stack0.add(3);
        boolean b3 = stack0.add(4);
        boolean b4 = stack0.add(5);
        int i0 = stack0.indexOf(3);
    }
}
