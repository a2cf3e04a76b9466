import depot.Lane;
import org.junit.Test;

// Execution scenarios for depot.Lane.deQueue()
public class Expected {

    // From five (LaneTest.java:4), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Lane<Integer> lane0 = new Lane<Integer>();
        lane0.enQueue(1);
        lane0.enQueue(2);
        lane0.enQueue(3);
        lane0.enQueue(4);
        lane0.enQueue(5);
        Object obj0 = lane0.deQueue();
    }
}
