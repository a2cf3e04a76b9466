package works;

public interface Sink {
    void accept(int value);
}
