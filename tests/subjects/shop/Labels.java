package shop;

import java.util.Iterator;
import java.util.TreeSet;

/** A sorted set of strings, with no method that counts. */
public class Labels implements Iterable<String> {
    private final TreeSet<String> labels = new TreeSet<>();

    public Labels add(String label) { labels.add(label); return this; }
    public boolean contains(String label) { return labels.contains(label); }
    public Iterator<String> iterator() { return labels.iterator(); }
}
