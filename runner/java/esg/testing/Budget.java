package esg.testing;


import esg.coverage.Probes;
import esg.execution.Guard;
import esg.observation.ObjectGraph;
import esg.states.Deadline;

/** Shares out the search for equivalents. It counts work, so a seed always gives the same tests. */
public final class Budget {
    /** Some 15 seconds. */
    private static final long WORK = 45_000_000;

    /** Most targets need far less than an equal share, and the first ones work for the others. */
    private static final int SHARES = 5;

    private final long end = work() + WORK;

    /** For the next of `left` targets. */
    public Deadline next(int left, Deadline deadline) {
        long now = work(), until = now + (end - now) * SHARES / (left + SHARES - 1);
        return new Deadline(deadline, () -> work() > until);
    }

    /** A measure of time that repeats. */
    private static long work() {
        return Guard.calls() + Probes.passedOutsideTrials() / 50 + ObjectGraph.visits() / 4;
    }
}
