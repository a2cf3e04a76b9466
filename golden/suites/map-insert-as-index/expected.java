import depot.Directory;
import org.junit.Test;

// Execution scenarios for depot.Directory.contains(Object)
public class Expected {

    // From five (DirectoryTest.java:4), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Directory<Integer, Integer> directory0 = new Directory<Integer, Integer>();
        directory0.insert(10, 11);
        directory0.insert(20, 12);
        directory0.insert(30, 13);
        directory0.insert(40, 14);
        directory0.insert(50, 15);
        Object obj0 = directory0.contains(30);
    }
}
