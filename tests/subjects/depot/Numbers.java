package depot;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Not generic. It throws for an absent value, and ignores a repeated one. */
public class Numbers {
    public enum Mode { PLAIN }

    private final List<Integer> cells = new ArrayList<>();

    public Numbers(Mode mode) { mode.name(); }

    public boolean add(int value) { return !cells.contains(value) && cells.add(value); }
    public void add(int index, int value) { if (!cells.contains(value)) cells.add(index, value); }
    public boolean contains(int value) { return cells.contains(value); }
    public boolean containsAll(Collection<Integer> all) { return cells.containsAll(all); }
    public void removeAt(int index) { cells.remove(index); }
    public void removeRange(int from, int to) { cells.subList(from, to).clear(); }
    public int size() { return cells.size(); }
}
