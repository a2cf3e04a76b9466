package depot;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;

/** A decorator, whose methods are those of `Collection`. */
public class Guarded<T> extends AbstractCollection<T> {
    private final Collection<T> inner;

    private Guarded(Collection<T> inner) { this.inner = inner; }

    public static <T> Guarded<T> guarded(Collection<T> inner) { return new Guarded<>(inner); }
    @Override public boolean add(T value) { return inner.add(value); }
    @Override public Iterator<T> iterator() { return inner.iterator(); }
    @Override public int size() { return inner.size(); }
}
