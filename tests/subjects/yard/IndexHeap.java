package yard;

import java.util.*;

public class IndexHeap<T> {
    private final Object[] keys;

    public IndexHeap(int most) {
        keys = new Object[most];
    }

    public void insert(int i, T key) {
        if (keys[i] != null) throw new IllegalArgumentException();
        keys[i] = key;
    }

    public int size() {
        return (int) Arrays.stream(keys).filter(Objects::nonNull).count();
    }
}
