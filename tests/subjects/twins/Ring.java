package twins;

import java.util.*;

/** A queue in a ring of 16. `newest` forgets that the ring wraps. */
public class Ring<T> {
    private final List<T> cells = new ArrayList<>(Collections.nCopies(16, null));
    private int head, size;

    public boolean offer(T item) { if (size == 16) return false; cells.set((head + size++) % 16, item); return true; }
    public T get(int index) { return cells.get((head + Objects.checkIndex(index, size)) % 16); }
    public T newest() { get(0); return cells.get(Math.min(head + size - 1, 15)); }
    public T latest() { return newest(); }
    public T poll() { if (size == 0) return null; T item = cells.set(head, null); head = (head + 1) % 16; size--; return item; }
    public int size() { return size; }
}
