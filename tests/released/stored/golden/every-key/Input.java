import org.junit.Test;
import shop.Shelf;

public class Input {
    @Test
    public void small() {
        Shelf<String> s = new Shelf<String>();
        s.popularize("a", "a");
        s.get();
        s.get();
    }

    @Test
    public void large() {
        Shelf<Integer> s = new Shelf<Integer>();
        s.popularize(1, 2);
        s.popularize(3, 4);
        s.stock(5);
        s.get();
        s.get();
    }
}
