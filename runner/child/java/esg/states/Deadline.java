package esg.states;

/** A time limit, which long loops check. */
public final class Deadline {
    public static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final long start = System.nanoTime();
    private final double seconds;

    public Deadline(double seconds) {
        this.seconds = seconds;
    }

    public boolean hasPassed() {
        return (System.nanoTime() - start) / 1e9 > seconds;
    }

    public void check() {
        if (hasPassed()) {
            throw new Passed();
        }
    }
}
