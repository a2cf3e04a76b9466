import depot.Ledger;
import org.junit.Test;

// Execution scenarios for depot.Ledger.get(Object)
public class Expected {

    // From byNumber (LedgerTest.java:9), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Ledger<Integer, Integer> ledger0 = new Ledger<Integer, Integer>();
        ledger0.put(10, 11);
        ledger0.put(20, 12);
        ledger0.put(30, 13);
        ledger0.put(40, 14);
        ledger0.put(50, 15);
        Object obj0 = ledger0.get(30);
    }

    // From byName (LedgerTest.java:4), 5 elements
    @Test
    public void scenario1() throws Throwable {
        Ledger<Integer, Integer> ledger0 = new Ledger<Integer, Integer>();
        ledger0.put(11, 12);
        ledger0.put(13, 14);
        ledger0.put(15, 16);
        ledger0.put(17, 18);
        ledger0.put(19, 20);
        Object obj0 = ledger0.get(11);
    }
}
