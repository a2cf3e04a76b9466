package bank;

public class Order {
    public String from, to;
    public long cents;
}
