package till;

import java.util.ArrayList;
import java.util.List;

public class Drawer {
    private final List<Integer> coins = new ArrayList<>();

    public void add(int coin) { coins.add(coin); }
    public int size() { return coins.size(); }
    public boolean isEmpty() { return coins.isEmpty(); }
    public void clear() { coins.clear(); }
}
