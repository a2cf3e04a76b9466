package esg.states;

import esg.execution.Move;
import esg.execution.Threw;
import esg.observation.ObjectGraph;
import esg.observation.Observers;
import esg.observation.State;
import esg.types.Nullable;
import esg.types.Operation;
import esg.values.Arguments;

import java.util.List;
import java.util.Random;

/** Tries a method with many random calls, to see whether any of them changes the object. */
public record Effects(
        Arguments arguments,
        Observers observers,
        FurtherCalls further,
        Random random,
        Deadline deadline) {
    private static final int HIDDEN_TRIALS = 40;

    /** Whether a call changes a field; some calls come after one of `writers`. */
    public boolean writes(Operation method, List<Operation> writers, List<State> among, int draws)
            throws Threw {
        for (int draw = 0; draw < draws && method.isUsable(); draw++) {
            deadline.check();
            State state = Arguments.pick(among, random);
            Growth growth = new Growth(state.recipe());
            if (draw % 3 == 2 && !writers.isEmpty()) {
                growth.attempt(arguments.aimed(Arguments.pick(writers, random), state, random));
            }
            long before = observers.inside(growth.receiver());
            if (growth.attempt(arguments.aimed(method, state, random))
                    && observers.inside(growth.receiver()) != before) {
                return true;
            }
        }
        return false;
    }

    /** Whether a call changes what the object shows, at once or on further calls. */
    public boolean changes(
            @Nullable Operation producer, Operation method, List<State> among, int draws)
            throws Threw {
        for (int draw = 0, hiddenTrials = 0; draw < draws && method.isUsable(); draw++) {
            deadline.check();
            State state = Arguments.pick(among, random);
            Move move = arguments.aimedAtResult(producer, method, state, random);
            Growth growth = new Growth(state.recipe());
            long glance = observers.glance(growth.receiver());
            long inside = producer == null ? ObjectGraph.fingerprint(growth.receiver()) : 0;
            if (!growth.attempt(move)) {
                continue;
            }
            if (observers.glance(growth.receiver()) != glance) {
                return true;
            }
            boolean differsInside =
                    producer == null && ObjectGraph.fingerprint(growth.receiver()) != inside;
            if (differsInside
                    && hiddenTrials++ < HIDDEN_TRIALS
                    && further.tellApart(state.plus(move), state.recipe(), random)) {
                return true;
            }
        }
        return false;
    }
}
