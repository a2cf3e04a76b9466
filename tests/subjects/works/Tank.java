package works;

public class Tank implements Sink {
    private final java.util.List<Integer> values = new java.util.ArrayList<>();

    public void accept(int value) { values.add(value); }
    public int size() { return values.size(); }
}
