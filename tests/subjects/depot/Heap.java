package depot;

import java.util.Comparator;
import java.util.PriorityQueue;

/** It cannot be made without a comparator. */
public class Heap<T> {
    private final PriorityQueue<T> cells;

    public Heap(Comparator<T> order) { cells = new PriorityQueue<>(order::compare); }

    public void insert(T value) { cells.add(value); }
    public T poll() { return cells.poll(); }
    public int size() { return cells.size(); }
}
