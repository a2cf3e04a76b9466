package yard;

import java.io.IOException;
import java.util.*;

public class Tray<T> extends Holder<T> {
    public static <X> Tray<X> create() {
        return new Tray<>();
    }

    public String label() throws IOException {
        return "tray";
    }

    public interface Check<X> {
        boolean passes(X item, int index);
    }

    public boolean startsWith(Check<T> check) {
        return check.passes(items.get(0), 0);
    }

    public Slot first() {
        return new Slot(0);
    }

    public boolean hasAll(Collection<? extends T> wanted) {
        return items.containsAll(wanted);
    }

    public boolean isAt(Slot slot) {
        return slot.index < size();
    }

    public int indexOfAny(int... numbers) {
        return numbers.length;
    }

    @SuppressWarnings("unchecked")
    public T[] toArray() {
        return (T[]) items.toArray();
    }

    @Deprecated(forRemoval = true)
    public T peekOld() {
        return items.get(0);
    }

    public class Slot {
        final int index;

        public Slot(int index) {
            this.index = index;
        }
    }

    public static class Names extends Holder<String> {}
}
