package esg.testing;

import esg.execution.Move;
import esg.observation.State;
import esg.trials.Behaviours;
import esg.trials.Run;
import esg.trials.Trial;
import esg.types.Operation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Chooses the calls on which a cross-check holds a target against an equivalent. */
public final class Examples {
    private static final int DRAWS = 80, MOST_STATES = 40, MOST_CALLS = 3;

    /** No plain state holds it. */
    private static final int ABSENT = 60;

    private Examples() {}

    /**
     * The plainest call for each kind of outcome, all in the first state that has one. They can be
     * made in a row, since only the last may change the receiver.
     */
    public static List<Run> of(Operation target, List<State> states, Repertoire repertoire) {
        Calls calls = new Calls(repertoire);
        Map<Long, Run> plainest = new LinkedHashMap<>();
        for (State state : states.subList(0, Math.min(MOST_STATES, states.size()))) {
            for (int draw = 0; draw < (target.arity() == 0 ? 1 : DRAWS); draw++) {
                for (Trial trial : withAbsentValues(calls.first(target, state))) {
                    Run run = repertoire.player.play(trial);
                    if (run != null && !run.threw() && Behaviours.hasUsualArguments(run)) {
                        long kind = run.changes() ? -1 : Behaviours.outcome(run);
                        plainest.merge(
                                kind, run, (old, one) -> one.cost() < old.cost() ? one : old);
                    }
                }
            }
            if (plainest.containsKey(-1L) || !plainest.isEmpty() && !target.mutates) {
                break;
            }
            plainest.clear();
        }
        List<Run> runs = new ArrayList<>(plainest.values());
        runs.sort(Comparator.comparing(Run::changes));
        return runs.subList(Math.max(0, runs.size() - MOST_CALLS), runs.size());
    }

    private static List<Trial> withAbsentValues(Trial trial) {
        List<Trial> trials = new ArrayList<>(List.of(trial));
        Move call = trial.call();
        for (int i = call.arguments().length - 1; i >= 0; i--) {
            if (Rounding.isNumber(call.arguments()[i])) {
                call = call.with(i, Rounding.like(call.arguments()[i], ABSENT + 100 * i));
                trials.add(trial.replacing(0, call));
            }
        }
        return trials;
    }
}
