package yard;

class Shelf extends Holder<Long> {
    Shelf() {}

    long getTotal() {
        return items.stream().mapToLong(n -> n).sum();
    }
}
