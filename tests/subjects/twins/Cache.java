package twins;

/** No small state of it evicts anything. */
public class Cache<K, V> extends Lru<K, V> {
    public Cache() { super(100); }
}
