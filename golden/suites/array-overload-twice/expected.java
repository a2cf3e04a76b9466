import depot.Crate;
import org.junit.Test;

// Execution scenarios for depot.Crate.contains(Object)
public class Expected {

    // From five (CrateTest.java:4), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Crate<Integer> crate0 = new Crate<Integer>();
        crate0.add(11);
        crate0.add(12);
        crate0.add(13);
        crate0.add(14);
        crate0.add(15);
        boolean b0 = crate0.contains((Integer) 11);
    }
}
