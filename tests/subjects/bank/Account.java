package bank;

public class Account {
    private String number;
    private long cents;

    protected Account() {} // For a framework.

    public Account(String number, long cents) {
        this.number = java.util.Objects.requireNonNull(number);
        this.cents = cents;
    }

    public String number() { return number; }
    public long getCents() { return cents; }
    public void setCents(long cents) { this.cents = cents; }
}
