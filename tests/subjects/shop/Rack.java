package shop;

import java.util.Stack;

abstract class Frame<T> {
    final Stack<T> items = new Stack<>();

    public final void hang(T item) { items.push(item); }
}

/** Inherits its only adding method from a class that is not public. */
public class Rack<T> extends Frame<T> {
    public T take() { return items.pop(); }
    public int size() { return items.size(); }
}
