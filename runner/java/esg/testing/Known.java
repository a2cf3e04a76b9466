package esg.testing;

import esg.execution.Move;
import esg.observation.Snapshot;
import esg.trials.Noticing;
import esg.trials.Player;
import esg.trials.Run;
import esg.trials.Trial;
import esg.types.Operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the user's suite shows already, and so needs no test. */
public final class Known {
    final Set<Integer> features = new HashSet<>();
    private final Set<Operation> targets = new HashSet<>();
    private final Player player;

    Known(Player player) {
        this.player = player;
    }

    /**
     * A test makes these calls, and then asserts something. It counts only for the faults that its
     * own assertions would notice.
     *
     * @param asked the methods that it calls on the last result, at any depth; `equals` among them
     *     if it asserts that result as a whole
     */
    public void add(Trial trial, String[] asked) {
        Run run = player.play(trial);
        if (run == null) {
            return;
        }
        if (player.hasOrdinaryClass()) {
            targets.add(trial.call().operation());
            run = asAsserted(run, List.of(asked));
            run = Noticing.withAll(run, fault -> !features.contains(~fault), player);
        }
        Arrays.stream(run.features()).forEach(features::add);
    }

    /** Another case of a method that has tests is new only by a fault, or as a suspect. */
    void addUnlessFault(Run run) {
        if (targets.contains(run.trial().call().operation()) && run.suspicion().isEmpty()) {
            Arrays.stream(run.features()).filter(it -> it >= 0).forEach(features::add);
        }
    }

    private static Run asAsserted(Run run, List<String> asked) {
        int last = run.outcomes().size() - 1;
        boolean isWhole = asked.contains("equals");
        List<Run.Outcome> outcomes = new ArrayList<>();
        for (Run.Outcome one : run.outcomes()) {
            boolean isText = one.result() != null && one.result().kind() == Snapshot.Kind.TEXT;
            boolean isShown = isWhole || isText && asked.contains("toString");
            boolean isAsserted = one.threw() || isShown && outcomes.size() == last;
            Snapshot result = isAsserted ? one.result() : null;
            List<Snapshot> unseen = Collections.nCopies(one.arguments().size(), null);
            outcomes.add(new Run.Outcome(result, one.type(), unseen, one.isHashed(), one.trace()));
        }
        List<Run.Observation> observations = new ArrayList<>(run.observations());
        observations.removeIf(
                one -> one.on() != last || run.threw() || !(isWhole || isAsked(one, asked)));
        return run.with(outcomes, observations);
    }

    private static boolean isAsked(Run.Observation observation, List<String> asked) {
        return !observation.path().isEmpty()
                && observation.path().stream()
                        .allMatch(
                                step ->
                                        step instanceof Move it
                                                && asked.contains(it.operation().name()));
    }
}
