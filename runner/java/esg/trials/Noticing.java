package esg.trials;

import esg.coverage.Faults;
import esg.trials.Run.Observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the faults that a run's assertions would notice. Each is a feature, a negative one. */
public final class Noticing {
    private Noticing() {}

    /** Those among `features`. */
    public static int[] faultsIn(IntStream features) {
        return features.filter(feature -> feature < 0).map(feature -> ~feature).toArray();
    }

    /** `run`, with a feature for each fault that it comes past and notices, if that `counts`. */
    public static Run withAll(Run run, IntPredicate counts, Player player) {
        Player.Sketch sketch = player.sketch(run.trial());
        return sketch == null
                ? run
                : with(
                        run,
                        Arrays.stream(sketch.faults())
                                .filter(Faults::isReal)
                                .filter(counts)
                                .toArray(),
                        player);
    }

    /** `run`, with a feature for each of `faults` that it notices. */
    public static Run with(Run run, int[] faults, Player player) {
        if (run == null || faults.length == 0) {
            return run;
        }
        IntStream noticed =
                Arrays.stream(faults)
                        .filter(fault -> !holds(run.observations(), play(run, fault, player)))
                        .map(fault -> ~fault);
        return run.with(
                IntStream.concat(Arrays.stream(run.features()), noticed).distinct().toArray());
    }

    /** `run` without its spare observations and its faults, but for those that are `needed`. */
    public static Run withNeededAssertions(Run whole, Set<Integer> needed, Player player) {
        IntStream features = Arrays.stream(whole.features());
        Run run = whole.with(features.filter(it -> it >= 0 || needed.contains(it)).toArray());
        List<Observation> asserted = new ArrayList<>(run.observations());
        asserted.removeIf(Observation::isSpare);
        boolean hasSpare = asserted.size() < run.observations().size();
        for (int fault : hasSpare ? faultsIn(Arrays.stream(run.features())) : new int[0]) {
            Run faulty = play(run, fault, player);
            if (holds(asserted, faulty)) {
                run.observations().stream()
                        .filter(one -> !one.isAmong(faulty.observations()))
                        .min(Comparator.comparing(Observation::length))
                        .ifPresent(asserted::add);
            }
        }
        return run.with(
                run.outcomes(), run.observations().stream().filter(asserted::contains).toList());
    }

    private static Run play(Run run, int fault, Player player) {
        return Faults.with(fault, () -> player.replay(run));
    }

    /** `faulty` is null if a step has already gone wrong. */
    private static boolean holds(List<Observation> asserted, Run faulty) {
        return faulty != null
                && asserted.stream().allMatch(it -> it.isAmong(faulty.observations()));
    }
}
