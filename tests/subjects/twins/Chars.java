package twins;

/** `symbols` is less than `length` only where two surrogates stand side by side. */
public class Chars {
    private String text = "";

    public void add(char letter) { text += letter; }
    public int length() { return text.length(); }
    public int size() { return text.length(); }
    public int symbols() { return text.codePointCount(0, text.length()); }
}
