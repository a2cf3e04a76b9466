package works;

import java.util.Map;
import java.util.TreeMap;

public final class Ledger {
    private final Map<Integer, Integer> sums = new TreeMap<>();

    public Ledger put(int account, int sum) { return putAll(Map.of(account, sum)); }
    public int size() { return sums.size(); }

    public Ledger putAll(Map<Integer, Integer> others) {
        Ledger next = new Ledger();
        next.sums.putAll(sums);
        next.sums.putAll(others);
        return next;
    }
}
