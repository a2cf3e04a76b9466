package esg.testing;

import esg.coverage.Faults;

import java.util.Arrays;
import java.util.Collection;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the faults that a run's assertions would notice. Each is a feature, a negative one. */
final class Noticing {
    private Noticing() {}

    static Set<Integer> passedBy(Run run, Player player) {
        return Faults.passedBy(() -> player.play(run.trial()));
    }

    /** Those among `features`. */
    static Collection<Integer> faultsIn(IntStream features) {
        return features.filter(feature -> feature < 0).map(feature -> ~feature).boxed().toList();
    }

    /** `run`, with a feature for each of `faults` that it notices. */
    static Run with(Run run, Collection<Integer> faults, Player player) {
        if (run == null || faults.isEmpty()) {
            return run;
        }
        IntStream noticed =
                faults.stream()
                        .filter(
                                fault ->
                                        !run.holdsIn(
                                                Faults.with(fault, () -> player.play(run.trial()))))
                        .mapToInt(fault -> ~fault);
        int[] features =
                IntStream.concat(Arrays.stream(run.features()), noticed).distinct().toArray();
        return new Run(
                run.trial(),
                run.before(),
                run.outcomes(),
                run.looks(),
                run.changes(),
                features,
                run.cost());
    }
}
