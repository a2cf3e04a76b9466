import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From six (LoopTest.java:4), 6 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        Integer obj0 = stack0.push(0);
        Integer obj1 = stack0.push(1);
        Integer obj2 = stack0.push(2);
        Integer obj3 = stack0.push(3);
        Integer obj4 = stack0.push(4);
        Integer obj5 = stack0.push(5);
        Integer obj6 = stack0.pop();
    }
}
