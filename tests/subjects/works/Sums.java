package works;

import java.util.Collection;

public final class Sums {
    private Sums() {}

    public static int of(int... values) { return java.util.Arrays.stream(values).sum(); }
    public static int count(Collection<?> items, Object item) { return java.util.Collections.frequency(items, item); }
    public static int twice(int value) { return 2 * value; }
    public static long twice(long value) { return 2 * value; }
}
