package bank;

public class Limit {
    private long cents;

    public void raiseTo(long cents) { this.cents = cents; }
    public boolean isSet() { return cents > 0; }
}
