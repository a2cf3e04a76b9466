package yard;

import java.util.*;

public class Web<N> {
    private final Map<N, List<N>> links = new HashMap<>();

    public void addNode(N node) {
        links.put(node, new ArrayList<>());
    }

    public void link(N from, N to) {
        links.get(from).add(to);
    }

    public N span() {
        return links.values().stream().flatMap(List::stream).findFirst().get();
    }

    public int degree(N node) {
        return links.get(node).size();
    }

    public int size() {
        return links.size();
    }
}
