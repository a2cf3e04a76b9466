package shop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Takes a callback and another object of its own class, and can act at random. */
public class Bytes implements Run {
    public interface Visitor { boolean visit(byte value); }

    private final List<Byte> values = new ArrayList<>();

    public static Bytes create() { return new Bytes(); }
    public void add(byte value) { values.add(value); }
    public byte get(int index) { return values.get(index); }
    public int size() { return values.size(); }
    public void shuffle() { Collections.shuffle(values); }
    public boolean covers(Bytes other) { return values.containsAll(other.values); }
    public boolean equal(Run other) { return size() == other.size(); }
    public boolean equal(java.util.Collection<Byte> other) { return size() == other.size(); }
    public boolean each(Visitor visitor) { return values.stream().allMatch(visitor::visit); }
}
