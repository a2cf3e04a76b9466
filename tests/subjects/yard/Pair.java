package yard;

import java.util.*;

public record Pair<T>(List<T> items) {
    public Pair() {
        this(new ArrayList<>());
    }

    public void add(T item) {
        items.add(item);
    }

    public int size() {
        return items.size();
    }
}
