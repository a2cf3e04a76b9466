package depot;

import java.util.HashMap;
import java.util.Map;

/** With two bare ints, `put` is ambiguous. */
public class Slots<V> {
    private final Map<Integer, V> values = new HashMap<>();

    public V put(int key, V value) { return values.put(key, value); }
    public V put(Integer key, V value) { return values.put(key, value); }
    public V get(int key) { return values.get(key); }
    public int size() { return values.size(); }
}
