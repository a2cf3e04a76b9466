import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.Test;

// Execution scenarios for java.util.concurrent.CopyOnWriteArrayList.indexOf(Object)
public class Expected {

    // From five (RawTest.java:4), 5 elements
    @Test
    public void scenario0() throws Throwable {
        CopyOnWriteArrayList<Integer> copyOnWriteArrayList0 = new CopyOnWriteArrayList<Integer>();
        copyOnWriteArrayList0.add(11);
        copyOnWriteArrayList0.add(12);
        copyOnWriteArrayList0.add(13);
        copyOnWriteArrayList0.add(14);
        copyOnWriteArrayList0.add(15);
        Object obj0 = copyOnWriteArrayList0.indexOf((Integer) 13);
    }
}
