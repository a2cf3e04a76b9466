import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From test035 (RegressionTest0.java:27), 5 elements, padded
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        boolean b0 = stack0.add(11);
        boolean b1 = stack0.add(12);
        boolean b2 = stack0.add(13);
        boolean b3 = stack0.add(14);
        boolean b4 = stack0.add(15);
        Integer obj0 = stack0.pop();
    }

    // From test067 (RegressionTest0.java:53), 6 elements, padded
    @Test
    public void scenario1() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        boolean b0 = stack0.add(11);
        boolean b1 = stack0.add(12);
        boolean b2 = stack0.add(13);
        boolean b3 = stack0.add(14);
        boolean b4 = stack0.add(15);
        boolean b5 = stack0.add(16);
        Integer obj0 = stack0.pop();
    }
}
