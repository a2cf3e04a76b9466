package shop;

import java.util.LinkedHashMap;
import java.util.Map;

/** Reading an entry changes which one is evicted next. */
public class Cache<K, V> {
    private final Map<K, V> entries =
        new LinkedHashMap<K, V>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
                return size() > 10;
            }
        };

    public V put(K key, V value) { return entries.put(key, value); }
    public V get(K key) { return entries.get(key); }
    public int size() { return entries.size(); }
}
