package depot;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A value has two keys. */
public class Grid<V> {
    private final Map<List<Integer>, V> cells = new HashMap<>();

    public void put(int row, int column, V value) { cells.put(List.of(row, column), value); }
    public V get(int row, int column) { return cells.get(List.of(row, column)); }
    public int size() { return cells.size(); }
}
