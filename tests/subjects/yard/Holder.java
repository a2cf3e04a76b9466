package yard;

import java.util.*;

/** A superclass whose methods its subclasses inherit, with their own type arguments. */
public abstract class Holder<E> {
    protected final List<E> items = new ArrayList<>();

    public void add(E item) {
        items.add(item);
    }

    public E removeFirst() {
        return items.remove(0);
    }

    public Iterator<E> iterator() {
        return items.iterator();
    }

    public int size() {
        return items.size();
    }
}
