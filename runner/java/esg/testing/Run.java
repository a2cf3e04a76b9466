package esg.testing;

import esg.boundary.Comparisons.Trace;
import esg.execution.Move;
import esg.observation.Snapshot;
import esg.observation.State;
import esg.types.JavaType;
import esg.types.Nullable;

import java.util.List;
import java.util.Objects;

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
     * @param properties what an ordinary object shows in their place
     * @param size -1 if nothing counts its elements
     */
    public record Before(State state, List<Snapshot> shown, List<Look> properties, int size) {}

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
            @Nullable Snapshot result,
            @Nullable JavaType type,
            List<Snapshot> arguments,
            boolean isHashed,
            Trace trace) {
        boolean hasResultOf(Outcome other) {
            return areAlike(result, other.result, isHashed);
        }

        public boolean threw() {
            return result != null && result.kind() == Snapshot.Kind.THROWN;
        }
    }

    /** No step follows one that throws. */
    public boolean threw() {
        return outcomes.get(outcomes.size() - 1).threw();
    }

    /**
     * Whether the test of this run would pass if the class did as in `other`, which may be null.
     */
    boolean holdsIn(Run other) {
        for (int at = 0; other != null && at < outcomes.size(); at++) {
            Outcome own = outcomes.get(at), theirs = other.outcomes.get(at);
            if (!own.hasResultOf(theirs) || !own.arguments.equals(theirs.arguments)) {
                return false;
            }
        }
        return other != null
                && looks.stream().allMatch(look -> other.looks.stream().anyMatch(look::isAlike));
    }

    /** Whether its test would have an assertion, other than that a result is not null. */
    boolean showsSomething() {
        return !looks.isEmpty()
                || outcomes.stream()
                        .anyMatch(
                                one ->
                                        one.result != null && one.result != Snapshot.OBJECT
                                                || one.arguments.stream()
                                                        .anyMatch(Objects::nonNull));
    }

    /**
     * What the receiver or a step's result shows: through `observer`, along `path`, or by itself.
     *
     * @param path getters, fields and indexes. It may start at the `Maker` of an argument instead.
     */
    public record Look(
            int on,
            @Nullable Move observer,
            List<Object> path,
            Snapshot shown,
            boolean isHashed,
            Trace trace) {
        boolean isAlike(Look other) {
            return on == other.on
                    && Objects.equals(observer, other.observer)
                    && path.equals(other.path)
                    && areAlike(shown, other.shown, isHashed);
        }
    }

    /** The items of a hash container are asserted in any order. */
    private static boolean areAlike(Snapshot one, Snapshot other, boolean isHashed) {
        if (isHashed && one != null && other != null && !one.items().isEmpty()) {
            return one.items().size() == other.items().size()
                    && one.items().containsAll(other.items());
        }
        return Objects.equals(one, other);
    }
}
