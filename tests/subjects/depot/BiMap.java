package depot;

import java.util.HashMap;
import java.util.Map;

/** A value has one key. */
public class BiMap<K, V> {
    private final Map<K, V> values = new HashMap<>();

    public void put(K key, V value) {
        values.values().remove(value);
        values.put(key, value);
    }

    public V get(K key) { return values.get(key); }
    public int size() { return values.size(); }
}
