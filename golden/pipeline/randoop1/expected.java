import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.pop()
public class Expected {

    // From test181 (RandoopTest0.java:106), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        boolean b0 = stack0.add(11);
        boolean b1 = stack0.add(12);
        stack0.addElement(13);
        boolean b2 = stack0.add(14);
        stack0.addElement(15);
        Integer obj0 = stack0.pop();
    }

    // From test25 (RandoopTest0.java:24), 6 elements
    @Test
    public void scenario1() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        boolean b0 = stack0.add(11);
        boolean b1 = stack0.add(12);
        boolean b2 = stack0.add(13);
        stack0.addElement(14);
        stack0.insertElementAt(15, 0);
        boolean b3 = stack0.add(12);
        Integer obj0 = stack0.pop();
    }
}
