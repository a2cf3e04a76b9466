package works;

public final class Vault {
    private final int code;
    private final int[] values;
    private boolean isOpen;

    private Vault(int code, int[] values) { this.code = code; this.values = values.clone(); }

    public static Vault of(int code, int[] values) { return new Vault(code, values); }
    public void open(int code) { isOpen = code == this.code; }
    public int size() { return values.length; }

    public int first() {
        if (!isOpen) throw new IllegalStateException();
        return values[0];
    }
}
