package depot;

import java.util.HashMap;
import java.util.Map;

/** Its number is no capacity, but the one value that it cannot hold. */
public class Tally {
    private final Map<Integer, Integer> values = new HashMap<>();
    private final int missing;

    public Tally(int missing) { this.missing = missing; }

    public void put(int key, int value) {
        if (value == missing) throw new IllegalArgumentException();
        values.put(key, value);
    }

    public int get(int key) { return values.getOrDefault(key, missing); }
    public int size() { return values.size(); }
}
