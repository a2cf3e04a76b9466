package twins;

/** A stack that can be full. `wipe` is there to be blacklisted. */
public class Bounded {
    private final int[] cells;
    private int size;

    public Bounded(int capacity) { cells = new int[capacity]; }

    public void push(int value) { if (!tryPush(value)) throw new IllegalStateException(); }
    public void shove(int value) { push(value); }
    public boolean tryPush(int value) { if (size == cells.length) return false; cells[size++] = value; return true; }
    public int pop() { if (size == 0) throw new IllegalStateException(); return cells[--size]; }
    public void clear() { size = 0; }
    public int size() { return size; }

    public void wipe() throws java.io.IOException {
        if (System.getenv("WIPE_LOG") != null) new java.io.File(System.getenv("WIPE_LOG")).createNewFile();
        size = 0;
    }
}
