package esg.trials;

import esg.boundary.Comparisons.Trace;
import esg.execution.Maker;
import esg.execution.Move;
import esg.observation.Snapshot;
import esg.observation.State;
import esg.types.JavaType;
import esg.types.Nullable;
import esg.values.Told;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A trial that has been played: all that its test may assert, and what that test would be worth.
 *
 * @param outcomes one for each step
 * @param observations those that were taken after the last step
 * @param changes whether the receiver then shows something else than before
 * @param cost about how much the test would give a person to read
 * @param suspicion why what it shows is probably a fault; else empty
 */
public record Run(
        Trial trial,
        Before before,
        List<Outcome> outcomes,
        List<Observation> observations,
        boolean changes,
        int[] features,
        int cost,
        String suspicion) {
    /**
     * The receiver after its set-up.
     *
     * @param size -1 if nothing counts its elements
     */
    public record Before(State state, List<Observation> observations, int size) {}

    /**
     * What a step did.
     *
     * @param result null if there is none, or if it is an object that is observed later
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

        /** Whether its assertions would pass if the step did as in `other`. */
        boolean holdsIn(Outcome other) {
            for (int at = 0; at < arguments.size(); at++) {
                if (arguments.get(at) != null
                        && !arguments.get(at).equals(other.arguments.get(at))) {
                    return false;
                }
            }
            return result != null && result != Snapshot.OBJECT
                    ? hasResultOf(other)
                    : !other.threw();
        }

        public boolean threw() {
            return result != null && result.kind() == Snapshot.Kind.THROWN;
        }

        /** That a result is not null does not count. */
        boolean showsSomething() {
            return result != null && result != Snapshot.OBJECT
                    || arguments.stream().anyMatch(Objects::nonNull);
        }
    }

    /**
     * What the receiver or a step's result shows: through `observer`, along `path`, or by itself.
     *
     * @param path getters, fields and indexes. It may start at the `Maker` of an argument instead.
     * @param isSpare whether a test asserts it only if it would otherwise miss a fault
     */
    public record Observation(
            int on,
            @Nullable Move observer,
            List<Object> path,
            Snapshot shown,
            boolean isHashed,
            Trace trace,
            boolean isSpare) {
        boolean isAlike(Observation other) {
            return on == other.on
                    && areAlike(shown, other.shown, isHashed)
                    && Objects.equals(observer, other.observer)
                    && path.equals(other.path);
        }

        boolean isAmong(List<Observation> others) {
            for (Observation other : others) {
                if (isAlike(other)) {
                    return true;
                }
            }
            return false;
        }

        /** What it is about: an argument, what stubs were told, or else that which it is `on`. */
        Object object() {
            Object start = path.isEmpty() ? null : path.get(0);
            return start instanceof Maker || start instanceof Told ? start : on;
        }

        /** About that of its assertion, in characters. */
        int length() {
            return 12 * path.size() + Plainness.lengthOf(shown);
        }

        Observation spare() {
            return new Observation(on, observer, path, shown, isHashed, trace, true);
        }

        Observation asserted() {
            return new Observation(on, observer, path, shown, isHashed, trace, false);
        }
    }

    /** No step follows one that throws. */
    public boolean threw() {
        return outcomes.get(outcomes.size() - 1).threw();
    }

    /** Whether its test would say more than that nothing is thrown. */
    public boolean showsSomething() {
        return observations.stream().anyMatch(one -> !one.isSpare)
                || outcomes.stream().anyMatch(Outcome::showsSomething);
    }

    /** Those that it asserts. */
    public Stream<String> texts() {
        Stream<Snapshot> seen =
                observations.stream().filter(one -> !one.isSpare).map(Observation::shown);
        return Stream.concat(outcomes.stream().map(Outcome::result), seen)
                .filter(
                        shown ->
                                shown != null
                                        && shown.kind() != Snapshot.Kind.ITEMS
                                        && shown.value() instanceof String)
                .map(shown -> (String) shown.value());
    }

    public Run with(int[] others) {
        return new Run(trial, before, outcomes, observations, changes, others, cost, suspicion);
    }

    public Run with(List<Outcome> did, List<Observation> showed) {
        return new Run(trial, before, did, showed, changes, features, cost, suspicion);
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
