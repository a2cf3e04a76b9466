import java.util.List;
import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.subList(int,int)
public class Expected {

    // From toTheEnd (Input.java:6), 7 elements, trimmed
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        boolean b0 = stack0.add(100);
        boolean b1 = stack0.add(101);
        boolean b2 = stack0.add(102);
        boolean b3 = stack0.add(103);
        boolean b4 = stack0.add(104);
        boolean b5 = stack0.add(105);
        boolean b6 = stack0.add(106);
        List<Integer> obj0 = stack0.subList(6, 7);
    }

    // From nearTheStart (Input.java:13), 7 elements, trimmed
    @Test
    public void scenario1() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        boolean b0 = stack0.add(100);
        boolean b1 = stack0.add(101);
        boolean b2 = stack0.add(102);
        boolean b3 = stack0.add(103);
        boolean b4 = stack0.add(104);
        boolean b5 = stack0.add(105);
        boolean b6 = stack0.add(106);
        List<Integer> obj0 = stack0.subList(1, 3);
    }
}
