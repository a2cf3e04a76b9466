import depot.KeyTree;
import org.junit.Test;

// Execution scenarios for depot.KeyTree.delete(int)
public class Expected {

    // From dropsAKey (KeyTreeTest.java:4), 5 elements
    @Test
    public void scenario0() throws Throwable {
        KeyTree keyTree0 = new KeyTree();
        keyTree0.insert(10);
        keyTree0.insert(20);
        keyTree0.insert(30);
        keyTree0.insert(40);
        keyTree0.insert(50);
        keyTree0.delete(30);
    }
}
