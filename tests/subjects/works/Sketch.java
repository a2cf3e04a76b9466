package works;

/** It takes elements, but keeps none and has no count of them. */
public class Sketch {
    private int bits;

    public void offer(Object element) { bits = bits * 31 + element.hashCode() + 1000; }
    public double estimate() { return Integer.bitCount(bits); }
}
