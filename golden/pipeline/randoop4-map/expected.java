import java.util.HashMap;
import org.junit.Test;

// Execution scenarios for java.util.HashMap.get(Object)
public class Expected {

    // From test361 (RegressionTest0.java:76), 6 elements, padded
    @Test
    public void scenario0() throws Throwable {
        HashMap<Integer, Integer> hashMap0 = new HashMap<Integer, Integer>(1);
        Integer obj0 = hashMap0.replace(11, 12);
        Integer obj1 = hashMap0.put(14, 20);
        Integer obj2 = hashMap0.put(15, 21);
        Integer obj3 = hashMap0.put(16, 22);
        Integer obj4 = hashMap0.put(17, 23);
        Integer obj5 = hashMap0.put(18, 24);
        Integer obj6 = hashMap0.put(19, 25);
        Integer obj7 = hashMap0.get(13);
    }

    // From test179 (RegressionTest0.java:22), 8 elements, padded
    @Test
    public void scenario1() throws Throwable {
        HashMap<Integer, Integer> hashMap0 = new HashMap<Integer, Integer>(1);
        Integer obj0 = hashMap0.putIfAbsent(11, 12);
        Integer obj1 = hashMap0.put(11, 12);
        boolean b0 = hashMap0.replace(13, 12, 12);
        Integer obj2 = hashMap0.put(15, 22);
        Integer obj3 = hashMap0.put(16, 23);
        Integer obj4 = hashMap0.put(17, 24);
        Integer obj5 = hashMap0.put(18, 25);
        Integer obj6 = hashMap0.put(19, 26);
        Integer obj7 = hashMap0.put(20, 27);
        Integer obj8 = hashMap0.put(21, 28);
        Integer obj9 = hashMap0.get(14);
    }

    // From test290 (RegressionTest0.java:53), 8 elements, padded
    @Test
    public void scenario2() throws Throwable {
        HashMap<Integer, Integer> hashMap0 = new HashMap<Integer, Integer>(1);
        Integer obj0 = hashMap0.putIfAbsent(11, 12);
        Integer obj1 = hashMap0.put(11, 12);
        boolean b0 = hashMap0.replace(12, 11, 12);
        Integer obj2 = hashMap0.put(14, 21);
        Integer obj3 = hashMap0.put(15, 22);
        Integer obj4 = hashMap0.put(16, 23);
        Integer obj5 = hashMap0.put(17, 24);
        Integer obj6 = hashMap0.put(18, 25);
        Integer obj7 = hashMap0.put(19, 26);
        Integer obj8 = hashMap0.put(20, 27);
        Integer obj9 = hashMap0.get(13);
    }
}
