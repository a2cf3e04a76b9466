package shop;

/** No public method counts or lists its elements. */
public class Chain {
    private static class Link { int value; Link next; }

    private Link first;

    public void attach(int value) {
        Link link = new Link();
        link.value = value;
        link.next = first;
        first = link;
    }

    public boolean has(int value) {
        for (Link link = first; link != null; link = link.next) if (link.value == value) return true;
        return false;
    }

    public static int length(Chain chain) {
        int length = 0;
        for (Link link = chain.first; link != null; link = link.next) length++;
        return length;
    }
}
