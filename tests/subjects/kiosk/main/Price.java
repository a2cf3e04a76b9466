package kiosk;

public class Price {
    public static final Price COFFEE = new Price().plus(350);

    int cents;

    public Price plus(long more) {
        cents += (int) more;
        return this;
    }
}
