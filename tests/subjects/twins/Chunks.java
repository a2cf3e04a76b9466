package twins;

import java.util.*;

/** Some of its methods go wrong only at certain sizes, or on objects that are equal but not the same. */
public class Chunks<T> {
    private final List<T> items = new ArrayList<>();

    public void add(T item) { items.add(item); }
    public T get(int index) { return items.get(index); }
    public T last() { return get(size() - 1); }
    public T lastAt16() { return get(size() == 16 ? 14 : size() - 1); }
    public T lastAt1024() { return get(size() == 1024 ? 0 : size() - 1); }
    public int indexOf(T item) { return items.indexOf(item); }
    public int find(T item) { for (int i = 0; i < size(); i++) if (get(i) == item) return i; return -1; }
    public int size() { return items.size(); }
}
