package depot;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Made by a builder. Without a lifetime, it keeps nothing. */
public class Memo<K, V> {
    private final Map<K, V> values = new LinkedHashMap<>();
    private final Builder<K, V> settings;

    private Memo(Builder<K, V> settings) { this.settings = settings; }

    public void put(K key, V value) {
        if (settings.lifetime > 0 && values.size() < settings.capacity) values.put(key, value);
        else settings.listener.accept(key);
    }

    public V get(K key) { return values.get(key); }
    public int size() { return values.size(); }

    public static class Builder<K, V> {
        private final int capacity;
        private long lifetime;
        private Consumer<K> listener = key -> { };

        public Builder(int capacity) { this.capacity = capacity; }

        public Builder<K, V> lifetime(long millis) { lifetime = millis; return this; }
        public Builder<K, V> listener(Consumer<K> told) { listener = told; return this; }
        public Memo<K, V> build() { return new Memo<>(this); }
    }
}
