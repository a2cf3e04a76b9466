package desk;

import java.util.*;

/** A bounded list, with some methods whose results no test may assert. */
public class Notes implements Iterable<String> {
    private final List<String> lines = new ArrayList<>();
    private final int limit;

    public Notes() { this(4); }

    public Notes(int limit) {
        if (limit < 1) throw new IllegalArgumentException();
        this.limit = limit;
    }

    public boolean add(String line) {
        Objects.requireNonNull(line);
        if (lines.size() >= limit) return false;
        return lines.add(line);
    }

    public String remove(int index) { return lines.remove(index); }
    public int size() { return lines.size(); }
    public boolean isEmpty() { return lines.isEmpty(); }
    public String quoted() { return "\"" + String.join("\\\n", lines) + "\u00e9\""; }
    public Set<String> distinct() { return new HashSet<>(lines); }
    public void save(java.io.File file) {}
    public static int width(String line) { return line.isEmpty() ? -1 : line.length(); }
    public static List<String> emptyList() { return List.of(); }

    public long stamp() { return System.nanoTime(); }
    public long day() { return System.currentTimeMillis() / 86_400_000; }
    public int year() { return java.time.Year.now().getValue(); }
    public String handle() { return super.toString(); }

    public List<String> shuffled() {
        List<String> copy = new ArrayList<>(lines);
        Collections.shuffle(copy);
        return copy;
    }

    public Iterator<String> iterator() {
        return new Iterator<>() {
            private int next;
            public boolean hasNext() { return next < lines.size(); }
            public String next() { return lines.get(next++); }
            public void remove() { lines.remove(--next); }
        };
    }
}
