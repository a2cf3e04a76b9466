package twins;

import java.util.*;

/** Evicts the least recently used key, and cannot list its keys. `fetch` is a twin of `get`. */
public class Lru<K, V> {
    private final LinkedHashMap<K, V> map;

    public Lru(int capacity) {
        if (capacity < 1) throw new IllegalArgumentException();
        map = new LinkedHashMap<K, V>(16, .75f, true) {
            protected boolean removeEldestEntry(Map.Entry<K, V> eldest) { return size() > capacity; }
        };
    }

    public V put(K key, V value) { return map.put(key, value); }
    public V get(K key) { return map.get(key); }
    public V fetch(K key) { return map.containsKey(key) ? map.get(key) : null; }
    public V peek(K key) { return new HashMap<>(map).get(key); }
    public V remove(K key) { return map.remove(key); }
    public int size() { return map.size(); }
}
