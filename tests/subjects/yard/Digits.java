package yard;

import java.util.*;

public class Digits {
    private final List<Integer> digits = new ArrayList<>();

    public Digits() {}

    public Digits(int initialCapacity) {}

    public void add(int value) {
        digits.add(value);
    }

    public void remove(int value) {
        digits.remove(digits.indexOf(value));
    }

    public int size() {
        return digits.size();
    }
}
