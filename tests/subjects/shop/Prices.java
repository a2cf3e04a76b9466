package shop;

import java.util.HashMap;
import java.util.Map;

/** Its int parameter is a value, and no index. */
public class Prices {
    private final Map<Double, Integer> prices = new HashMap<>();

    public void put(double weight, int price) { prices.put(weight, price); }
    public int get(double weight) { return prices.getOrDefault(weight, 0); }
    public int size() { return prices.size(); }
}
