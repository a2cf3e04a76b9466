import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.junit.Test;

// Execution scenarios for java.util.TreeMap.put(Object,Object)
public class Expected {

    // From test (Input.java:7), 1 element
    @Test
    public void scenario0() throws Throwable {
        TreeMap<Integer, String> treeMap0 = new TreeMap<Integer, String>();
        Map<Integer, String> map0 = Collections.singletonMap(1, "s10");
        treeMap0.putAll(map0);
        String string0 = "s20";
        String obj0 = treeMap0.put(2, string0);
    }

    // From test (Input.java:7), 2 elements
    @Test
    public void scenario1() throws Throwable {
        TreeMap<Integer, String> treeMap0 = new TreeMap<Integer, String>();
        Map<Integer, String> map0 = Collections.singletonMap(1, "s10");
        treeMap0.putAll(map0);
        Map<Integer, String> map1 = Collections.singletonMap(2, "s20");
        treeMap0.putAll(map1);
        String string0 = "s30";
        String obj0 = treeMap0.put(3, string0);
    }
}
