import depot.Train;
import org.junit.Test;

// Execution scenarios for depot.Train.removeCar()
public class Expected {

    // From five (FixtureTest.java:8), 5 elements
    @Test
    public void scenario0() throws Throwable {
        Train<Integer> train0 = new Train<Integer>();
        train0.add(1);
        train0.add(2);
        train0.add(3);
        train0.add(4);
        train0.add(5);
        train0.removeCar();
    }
}
