package yard;

public class Chain {
    private int size;

    public void add(Node node) {
        if (node.owner != null) throw new IllegalArgumentException();
        node.owner = this;
        size++;
    }

    public int size() {
        return size;
    }

    public static class Node {
        Chain owner;

        public Node(int weight) {}
    }
}
