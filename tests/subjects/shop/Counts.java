package shop;

import java.util.HashMap;
import java.util.Map;

/** For javac, `put(1, 2)` is ambiguous. */
public class Counts<K> {
    private final Map<K, Integer> counts = new HashMap<>();

    public void put(K key, int count) { counts.put(key, count); }
    public void put(K key, Integer count) { counts.put(key, count); }
    public int get(K key) { return counts.getOrDefault(key, 0); }
    public int size() { return counts.size(); }
}
