import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.contains(Object)
public class Expected {

    // From present (Input.java:7), 3 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.push(1);
        receiver.push(11);
        receiver.push(2);
        receiver.contains(1);
    }

    // From firstIsOverwritten (Input.java:24), 2 elements
    @Test
    public void scenario1() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.push(1);
        receiver.push(1);
        receiver.set(0, 2);
        receiver.contains(1);
    }

    // From absent (Input.java:16), 2 elements
    @Test
    public void scenario2() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.push(1);
        receiver.push(12);
        receiver.contains(11);
    }

    // From nulls (Input.java:33), 3 elements
    @Test
    public void scenario3() throws Throwable {
        Stack<Integer> receiver = new Stack<Integer>();
        receiver.add(11);
        receiver.add(12);
        receiver.add(13);
        receiver.contains(1);
    }
}
