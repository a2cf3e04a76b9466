package twins;

/** Its empty object is a constant, and keeps its text once that has been asked for. */
public final class Span {
    private static final Span EMPTY = new Span(0);
    private final int length;
    private String text;

    private Span(int length) { this.length = length; }
    public static Span empty() { return EMPTY; }
    public static Span of(int length) { return new Span(length); }

    public int length() { return length; }
    public int size() { return length; }
    public String text() { return text = text == null ? "span " + length : text; }
}
