import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From testFloat (T.java:8), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        Integer obj0 = stack0.push(1);
        Integer obj1 = stack0.push(2);
        Integer obj2 = stack0.push(3);
        Integer obj3 = stack0.push(4);
        Integer obj4 = stack0.push(2147483647);
        Integer obj5 = stack0.pop();
    }

    // From testUnderscores (T.java:3), 5 elements
    @Test
    public void scenario1() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        Integer obj0 = stack0.push(1);
        Integer obj1 = stack0.push(2);
        Integer obj2 = stack0.push(3);
        Integer obj3 = stack0.push(4);
        Integer obj4 = stack0.push(10);
        Integer obj5 = stack0.pop();
    }

    // From testLongCells (T.java:13), 5 elements
    @Test
    public void scenario2() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        Integer obj0 = stack0.push(2);
        Integer obj1 = stack0.push(3);
        Integer obj2 = stack0.push(4);
        Integer obj3 = stack0.push(11);
        Integer obj4 = stack0.push(11);
        Integer obj5 = stack0.pop();
    }
}
