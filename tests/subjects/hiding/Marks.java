package hiding;

/** Its package has classes with the names of some in java.lang. */
public class Marks {
    private static class Key {
        public String toString() { return "key"; }
    }

    public static String of(Object value) { return "object"; }
    public static String of(Integer value) { return "integer"; }
    public int parse(String text) { return Integer.parseInt(text); }
    public java.lang.Character grade() throws java.io.IOException { return 'B'; }
    public Key key() { return new Key(); }
}
