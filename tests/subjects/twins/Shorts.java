package twins;

import java.util.*;

/** Its methods agree on small numbers. `shuffle` seeds a new generator with the time. */
public class Shorts {
    private final List<Integer> numbers = new ArrayList<>();

    public void add(int number) { numbers.add(number); }
    public void record(int number) { numbers.add(numbers.size(), number); }
    public void addAsShort(int number) { numbers.add((int) (short) number); }
    public void shuffle() { Collections.shuffle(numbers, new Random(System.currentTimeMillis() * 7919)); }
    public void sort() { numbers.sort(null); }
    public void order() { Collections.sort(numbers); }
    public int get(int index) { return numbers.get(index); }
    public int size() { return numbers.size(); }
}
