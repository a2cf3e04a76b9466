package works;

import java.util.Map;
import java.util.TreeMap;

public final class Ledger {
    private final Map<Integer, Integer> sums = new TreeMap<>();

    public void put(int account, int sum) { sums.put(account, sum); }
    public void putAll(Map<Integer, Integer> others) { sums.putAll(others); }
    public int size() { return sums.size(); }
}
