package esg.search;

/** A time limit, which long loops check. */
final class Deadline {
    static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final long start = System.nanoTime();
    private final double seconds;

    Deadline(double seconds) {
        this.seconds = seconds;
    }

    boolean hasPassed() {
        return (System.nanoTime() - start) / 1e9 > seconds;
    }

    void check() {
        if (hasPassed()) {
            throw new Passed();
        }
    }
}
