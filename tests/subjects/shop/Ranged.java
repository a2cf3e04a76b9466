package shop;

import java.util.ArrayList;
import java.util.List;

/** Silently moves a value into the range that it was made for. */
public class Ranged {
    private final List<Long> values = new ArrayList<>();
    private final long least, greatest;

    public Ranged(long least, long greatest) {
        this.least = least;
        this.greatest = greatest;
    }

    public void add(long value) { values.add(Math.max(least, Math.min(greatest, value))); }
    public long get(int index) { return values.get(index); }
    public int size() { return values.size(); }
    public int variety() { return (int) values.stream().distinct().count(); }
}
