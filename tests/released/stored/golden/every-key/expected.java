import org.junit.Test;
import shop.Shelf;

// Execution scenarios for shop.Shelf.get()
public class Expected {

    // From small (Input.java:6), 3 elements, padded
    @Test
    public void scenario0() throws Throwable {
        Shelf<Integer> shelf0 = new Shelf<Integer>();
        shelf0.popularize(31, 12);
        shelf0.stock(11);
        Integer obj0 = shelf0.get();
    }

    // From small (Input.java:6), 3 elements, padded
    @Test
    public void scenario1() throws Throwable {
        Shelf<Integer> shelf0 = new Shelf<Integer>();
        shelf0.stock(31);
        shelf0.stock(11);
        shelf0.stock(12);
        Integer obj0 = shelf0.get();
    }
}
