package esg.states;

import java.util.function.BooleanSupplier;

/** A time limit, which long loops check. */
public final class Deadline {
    public static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final BooleanSupplier hasPassed;

    public Deadline(double seconds) {
        long start = System.nanoTime();
        hasPassed = () -> (System.nanoTime() - start) / 1e9 > seconds;
    }

    /** One that also passes once `isSpent`. */
    public Deadline(Deadline outer, BooleanSupplier isSpent) {
        hasPassed = () -> isSpent.getAsBoolean() || outer.hasPassed();
    }

    public boolean hasPassed() {
        return hasPassed.getAsBoolean();
    }

    public void check() {
        if (hasPassed()) {
            throw new Passed();
        }
    }
}
