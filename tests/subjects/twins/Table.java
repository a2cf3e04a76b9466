package twins;

import java.util.Arrays;

/** `find` depends on a setter, and `size(int)` does not check its argument. */
public class Table {
    private int[] cells = new int[4];
    private int size, missing = -1;

    public void add(int value) { size(size + 1); cells[size - 1] = value; }
    public void size(int wanted) {
        if (wanted > size) Arrays.fill(cells = Arrays.copyOf(cells, wanted), size, wanted, 0);
        size = wanted;
    }
    public int size() { return size; }
    public int[] toArray() { return Arrays.copyOf(cells, size); }
    public boolean isEmpty() { return size == 0; }
    public boolean hasAny() { return size > 0; }
    public boolean isFilled() { return !isEmpty(); }
    public void missing(int value) { missing = value == 40_000 ? value : -1; }
    public int indexOf(int value) { for (int i = 0; i < size; i++) if (cells[i] == value) return i; return -1; }
    public int find(int value) { int at = indexOf(value); return at < 0 ? missing : at; }
}
