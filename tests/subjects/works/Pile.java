package works;

import java.util.*;

/** Only `push` adds to it. */
public class Pile {
    final Deque<Integer> values = new ArrayDeque<>();

    public void push(int value) { values.push(value); }
    public int size() { return values.size(); }

    /** A constructor does too. */
    public static class Seeded extends Pile {
        public Seeded() {}
        public Seeded(int[] seeds) { for (int seed : seeds) push(seed); }
    }
}
