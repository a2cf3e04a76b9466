package esg.testing;

import esg.boundary.Comparisons.Trace;
import esg.execution.Move;
import esg.observation.Snapshot;
import esg.observation.State;
import esg.types.JavaType;

import java.util.List;

/**
 * A trial that has been played: all that its test may assert, and what that test would be worth.
 *
 * @param outcomes one for each step
 * @param looks those that were taken after the last step
 * @param changes whether the receiver then shows something else than before
 * @param cost about how much the test would give a person to read
 */
public record Run(
        Trial trial,
        Before before,
        List<Outcome> outcomes,
        List<Look> looks,
        boolean changes,
        int[] features,
        int cost) {
    /**
     * The receiver after its set-up.
     *
     * @param shown what each observer gives
     * @param size -1 if nothing counts its elements
     */
    public record Before(State state, List<Snapshot> shown, int size) {}

    /**
     * What a step did.
     *
     * @param result null if there is none, or if it is an object that is looked at later
     * @param type that of the result, if further steps can be calls on it; else null
     * @param arguments for each, what it shows now if the call has changed it; else null
     * @param isHashed whether the order of the result's items depends on their hash codes
     * @param trace of the comparisons that were made since the step before it
     */
    public record Outcome(
            Snapshot result,
            JavaType type,
            List<Snapshot> arguments,
            boolean isHashed,
            Trace trace) {
        public boolean threw() {
            return result != null && result.kind() == Snapshot.Kind.THROWN;
        }
    }

    /** No step follows one that throws. */
    public boolean threw() {
        return outcomes.get(outcomes.size() - 1).threw();
    }

    /** What an observer gave on the receiver or on a step's result; without one, that result. */
    public record Look(int on, Move observer, Snapshot shown, boolean isHashed, Trace trace) {}
}
