import Depot.Shelf;
import org.junit.Test;

// Execution scenarios for Depot.Shelf.getTag()
public class Expected {

    // From five (ShelfTest.java:4), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Shelf shelf0 = new Shelf();
        shelf0.push(1);
        shelf0.push(2);
        shelf0.push(3);
        shelf0.push(4);
        shelf0.push(5);
        Depot.Shelf.Tag obj0 = shelf0.getTag();
    }
}
