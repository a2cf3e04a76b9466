package shop;

/** Bounded, not generic, and made by a factory. Two of its numbers only look like the count. */
public class Tray {
    private final int[] cells;
    private int used, ever;

    private Tray(int capacity) { cells = new int[capacity]; }

    public static Tray withCapacity(int capacity) { return new Tray(capacity); }
    public void push(int value) { cells[used] = value; used++; ever++; }
    public int pop() { int top = cells[used - 1]; used--; return top; }
    public int capacity() { return cells.length; }
    public int arrivals() { return ever; }
    public int depth() { return used; }
}
