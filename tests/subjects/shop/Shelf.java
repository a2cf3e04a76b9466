package shop;

import java.util.ArrayDeque;
import java.util.Deque;

/** Generic, not iterable, and with names that mislead. */
public class Shelf<T> {
    private final Deque<T> items = new ArrayDeque<>();
    private int visits;

    public void stock(T item) { items.addLast(item); }
    public void popularize(T first, T second) { stock(first); stock(second); }
    public T get() { return items.removeFirst(); }
    public T addable() { return items.getFirst(); }
    public void turn() { if (!items.isEmpty()) items.addLast(items.removeFirst()); }
    public void mirror() { if (items.size() > 1) { items.removeLast(); stock(addable()); } }
    public void visit() { visits++; }
    public int size() { return visits; }
    public int load() { return items.size(); }
    public boolean removes(T item) { return items.contains(item); }
    public void tidy() { if (items.size() > 10) items.removeLast(); }
    public void absorb(Shelf<T> other) { items.addAll(other.items); }
}
