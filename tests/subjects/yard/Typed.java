package yard;

/** It is told the class of its elements, and given a strategy. */
public class Typed<T> extends Holder<T> {
    private final Class<T> type;

    public Typed(Class<T> type, Growth growth) {
        this.type = type;
    }

    @Override
    public void add(T item) {
        super.add(type.cast(item));
    }

    public T grow() throws Exception {
        return type.getConstructor().newInstance();
    }

    public static class Growth {}
}
