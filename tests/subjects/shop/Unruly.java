package shop;

import java.util.ArrayList;
import java.util.List;

/** A container with one method for each way of running away. */
public class Unruly<T> {
    private static final List<long[]> HOARD = new ArrayList<>();
    private final List<T> items = new ArrayList<>();

    public void add(T item) { System.out.println("noise"); System.err.println("noise"); items.add(item); }
    public T last() { return items.get(items.size() - 1); }
    public int size() { return items.size(); }
    public void spin() { while (true) { } }
    public void block() throws InterruptedException { new java.util.concurrent.CountDownLatch(1).await(); }
    public void quit() { System.exit(3); }
    public void hoard() { while (true) HOARD.add(new long[1 << 22]); }
    public void litter() throws Exception { new java.io.File("litter.txt").createNewFile(); }
}
