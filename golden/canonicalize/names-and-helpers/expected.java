import java.util.ArrayList;
import java.util.Stack;
import org.junit.Test;

// Execution scenarios for java.util.Stack.addAll(Collection)
public class Expected {

    // From names (Input.java:8), 2 elements
    @Test
    public void scenario0() throws Throwable {
        Stack<Integer> stack0 = new Stack<Integer>();
        Integer obj0 = stack0.push(1);
        boolean b0 = stack0.add(2);
        ArrayList<Integer> arrayList0 = new ArrayList<Integer>();
        boolean b1 = arrayList0.add(3);
        boolean b2 = arrayList0.add(4);
        boolean b3 = stack0.addAll(arrayList0);
    }
}
