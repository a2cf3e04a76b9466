package twins;

/** Only odd arguments of a constructor or of `and` show that the methods in each pair differ. */
public final class Ratio {
    private final double value;
    private final Integer last;

    public Ratio(double value) { this(value, 0); }
    private Ratio(double value, Integer last) { this.value = value; this.last = last; }

    public Ratio and(Integer other) { return new Ratio(value, other); }
    public boolean isPositive() { return value > 0; }
    public boolean isNotAtMostZero() { return !(value <= 0); }
    public boolean exceedsZero() { return 0 < value; }
    public boolean lacksLast() { return last == null; }

    public static class Slots {
        private final java.util.List<Integer> cells = new java.util.ArrayList<>();
        private final int none;

        public Slots(int none) { this.none = none; }
        public void add(int value) { cells.add(value); }
        public int size() { return cells.size(); }
        public int none() { return none; }
        public int width() { return Math.abs(none); }
    }
}
