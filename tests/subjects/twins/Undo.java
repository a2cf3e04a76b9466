package twins;

import java.util.*;

/** A list with a history and a cursor, neither of which shows at once. */
public class Undo<T> {
    private final Deque<List<T>> history = new ArrayDeque<>();
    private List<T> items = new ArrayList<>();
    private int cursor;

    public void add(T item) { history.push(new ArrayList<>(items)); items.add(item); }
    public void append(T item) { add(item); }
    public void addSilently(T item) { items.add(item); }
    public boolean undo() { if (history.isEmpty()) return false; items = history.pop(); return true; }
    public T next() { T item = items.get(cursor); cursor++; return item; }
    public void rewind() { cursor = 0; }
    public void restart() { cursor -= cursor; }
    public int size() { return items.size(); }
    public List<T> toList() { return new ArrayList<>(items); }
}
