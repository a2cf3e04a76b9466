package esg.states;

import java.util.function.BooleanSupplier;

/** A time limit, which long loops check. */
public final class Deadline implements BooleanSupplier {
    public static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final long end;
    private final BooleanSupplier isSpent;

    public Deadline(double seconds) {
        end = System.nanoTime() + (long) (Math.min(seconds, 1e8) * 1e9);
        isSpent = () -> false;
    }

    /** One that also passes once `isSpent`. */
    public Deadline(Deadline outer, BooleanSupplier isSpent) {
        end = outer.end;
        this.isSpent = isSpent;
    }

    /** One that passes after a share of the time that is left. */
    public Deadline share(double share) {
        return new Deadline(share * (end - System.nanoTime()) / 1e9);
    }

    public boolean hasPassed() {
        return System.nanoTime() - end > 0 || isSpent.getAsBoolean();
    }

    @Override
    public boolean getAsBoolean() {
        return hasPassed();
    }

    public void check() {
        if (hasPassed()) {
            throw new Passed();
        }
    }
}
