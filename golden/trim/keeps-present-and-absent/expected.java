import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.contains(Object)
public class Expected {

    // From present (Input.java:6), 6 elements, trimmed
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        boolean b0 = stack0.add(100);
        boolean b1 = stack0.add(101);
        boolean b2 = stack0.add(102);
        boolean b3 = stack0.add(103);
        boolean b4 = stack0.add(104);
        boolean b5 = stack0.add(117);
        boolean b6 = stack0.contains(117);
    }

    // From absent (Input.java:13), 6 elements, trimmed
    @Test
    public void scenario1() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        boolean b0 = stack0.add(100);
        boolean b1 = stack0.add(101);
        boolean b2 = stack0.add(102);
        boolean b3 = stack0.add(103);
        boolean b4 = stack0.add(104);
        boolean b5 = stack0.add(105);
        boolean b6 = stack0.contains(7);
    }
}
