import demo.IntStack;
import org.junit.Test;

// Execution scenarios for demo.IntStack.pop()
public class Expected {

    // From test372 (RegressionTest0.java:57), 8 elements, padded
    @Test
    public void scenario0() throws Throwable {
        IntStack intStack0 = new IntStack(52);
        intStack0.push(100);
        intStack0.push(11);
        intStack0.push(12);
        intStack0.push(13);
        intStack0.push(14);
        intStack0.push(15);
        intStack0.push(16);
        intStack0.push(17);
        int i0 = intStack0.pop();
    }

    // From test016 (RegressionTest0.java:22), 8 elements, padded
    @Test
    public void scenario1() throws Throwable {
        IntStack intStack0 = new IntStack(52);
        intStack0.push(1);
        intStack0.push(11);
        intStack0.push(12);
        intStack0.push(13);
        intStack0.push(14);
        intStack0.push(15);
        intStack0.push(16);
        intStack0.push(17);
        int i0 = intStack0.pop();
    }
}
