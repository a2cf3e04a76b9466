package hiding;

/** A call with an int for both parameters fits either overload of `pick`, and so neither. */
public final class Pairs {
    private Pairs() {}

    public static int first(int value) { return 3 * value; }
    public static int pick(int value, Integer offset) { return 3 * value + offset; }
    public static int pick(Integer value, int factor) { return 7 * factor + 1; }
}
