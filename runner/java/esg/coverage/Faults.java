package esg.coverage;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Lets a probe do the wrong thing: take the other branch, or give another number. A trial that then
 * shows something else would notice such a fault, and one that merely passes the place would not.
 */
public final class Faults {
    private static final int NONE = -1;

    private static int active = NONE;
    private static Set<Integer> passed;

    private Faults() {}

    /** The faults that `trial` comes past. */
    public static Set<Integer> passedBy(Runnable trial) {
        Set<Integer> found = passed = new LinkedHashSet<>();
        try {
            trial.run();
        } finally {
            passed = null;
        }
        return found;
    }

    public static <T> T with(int fault, Supplier<T> trial) {
        active = fault;
        try {
            return trial.get();
        } finally {
            active = NONE;
        }
    }

    public static boolean isAnyActive() {
        return active != NONE;
    }

    static boolean strikes(int fault) {
        if (passed != null) {
            passed.add(fault);
        }
        return fault == active;
    }
}
