package works;

import java.util.*;

/** Immutable: it is made whole. */
public final class Frozen<T> {
    private final List<T> items;

    private Frozen(Collection<? extends T> items) { this.items = new ArrayList<>(items); }

    public static <T> Frozen<T> copyOf(Collection<? extends T> items) { return new Frozen<>(items); }
    public static <T> Builder<T> builder() { return new Builder<>(); }

    public int size() { return items.size(); }
    public boolean isEmpty() { return items.isEmpty(); }
    public T get(int index) { return items.get(index); }
    public int indexOf(Object item) { return items.indexOf(item); }

    public static final class Builder<T> {
        private final List<T> items = new ArrayList<>();

        public Builder<T> add(T item) { items.add(item); return this; }
        public Frozen<T> build() { return new Frozen<>(items); }
    }
}
