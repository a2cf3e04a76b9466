package hire;

public abstract class Season {
    public abstract int factor();

    public int price(int days) { return days * factor(); }
}
