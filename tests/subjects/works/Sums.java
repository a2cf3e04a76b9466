package works;

import java.util.Collection;

public final class Sums {
    public static class Words extends java.util.ArrayList<String> {}

    public static final class Unit<T> {
        private Unit() {}

        public static Unit<String> text() { return new Unit<>(); }
        public static Unit<Integer> whole() { return new Unit<>(); }
    }

    private Sums() {}

    public static int of(int... values) { return java.util.Arrays.stream(values).sum(); }
    public static int count(Collection<?> items, Object item) { return java.util.Collections.frequency(items, item); }
    public static <T> int length(java.util.List<T> items) { return items.size(); }
    public static int days(java.time.LocalDate date) { return date.getDayOfYear(); }
    public static <T> String first(Class<T> type, Unit<T> unit) { return type.getName(); }
    public static int twice(int value) { return 2 * value; }
    public static long twice(long value) { return 2 * value; }
}
