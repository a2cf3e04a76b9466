package works;

import java.util.Arrays;

public final class Slice {
    public static final class Growing {
        private int[] values = {};

        public void append(int[] all, int from, int count) { values = new Slice(all, from, count).values; }
        public int size() { return values.length; }
        public int last() { return values[values.length - 1]; }
    }

    private final int[] values;

    public Slice(int[] all, int from, int count) {
        if (from + count > all.length) throw new IndexOutOfBoundsException();
        values = Arrays.copyOfRange(all, from, from + count);
    }

    public int size() { return values.length; }
    public int last() { return values[values.length - 1]; }
}
