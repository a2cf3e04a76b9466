import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.push(Object)
public class Expected {

    // From pushes (Input.java:7), 0 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.push(1);
    }

    // From pushes (Input.java:7), 1 element
    @Test
    public void scenario1() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.addElement(1);
        Integer argument0 = -7;
        receiver.push(argument0);
    }
}
