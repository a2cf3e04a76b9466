package works;

import java.util.*;

/** It needs a collaborator, and only that shows how `flush` differs from `clear`. */
public class Buffer {
    private final List<Integer> pending = new ArrayList<>();
    private final Sink sink;

    public Buffer(Sink sink) { this.sink = Objects.requireNonNull(sink); }

    public void add(int value) { pending.add(value); }
    public int size() { return pending.size(); }
    public void clear() { pending.clear(); }
    public void reset() { pending.clear(); }

    public void flush() {
        pending.forEach(sink::accept);
        pending.clear();
    }
}
