package depot;

import java.util.ArrayDeque;

/** Its limit is a power of two, and no less than what it starts with. */
public class Ring<T> {
    private final ArrayDeque<T> cells = new ArrayDeque<>();
    private final int limit;

    public Ring(int limit, int initial) {
        if (Integer.bitCount(limit) != 1 || initial > limit) throw new IllegalArgumentException();
        this.limit = limit;
    }

    public void add(T value) { if (cells.size() < limit) cells.add(value); }
    public T poll() { return cells.poll(); }
    public int size() { return cells.size(); }
}
