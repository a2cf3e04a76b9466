package desk;

/** Its `tie()` breaks the list, so that `sum()` comes to no end. */
public class Loop {
    private record Link(int value, Link[] next) {}

    private Link first;

    public void add(int value) { first = new Link(value, new Link[] {first}); }
    public void tie() { if (first != null) first.next[0] = first; }

    public int sum() {
        int sum = 0;
        for (Link link = first; link != null; link = link.next[0]) sum += link.value;
        return sum;
    }
}
