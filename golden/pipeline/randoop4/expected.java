import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From test138 (RegressionTest0.java:43), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        Integer obj0 = stack0.push(11);
        boolean b0 = stack0.add(12);
        boolean b1 = stack0.add(13);
        boolean b2 = stack0.add(12);
        boolean b3 = stack0.add(14);
        Integer obj1 = stack0.pop();
    }

    // From test471 (RegressionTest0.java:65), 6 elements
    @Test
    public void scenario1() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        Integer obj0 = stack0.push(11);
        Integer obj1 = stack0.push(12);
        Integer obj2 = stack0.push(11);
        Integer obj3 = stack0.push(12);
        stack0.insertElementAt(13, 1);
        Integer obj4 = stack0.push(14);
        Integer obj5 = stack0.pop();
    }
}
