package esg.search;

import esg.execution.Move;
import esg.execution.Threw;
import esg.observation.Form;
import esg.observation.State;
import esg.states.FurtherCalls;
import esg.types.JavaType;
import esg.types.Nullable;
import esg.values.Arguments;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A state and a call of the target, and what the target does then. */
public final class Case {
    public final State state;
    final Move call;

    /** Null if the target returns. */
    public final @Nullable Threw threw;

    public final @Nullable Class<?> resultClass;

    /** The result, if it is a value. */
    public final Object value;

    public final long shown, glance;

    /** Whether an `Object` parameter is given something that no element could be. */
    public final boolean isForeign;

    /** These are found when a candidate first needs them. */
    Long inside, look;

    List<FurtherCalls.Walk> walks;
    long[] afterWalks;

    /**
     * For each other object graph that a candidate has left, whether it is as good as the target's.
     */
    final Map<Long, Boolean> verdicts = new HashMap<>(2);

    Case(Survey survey, Body target, State state, Move call) throws Threw {
        this.state = state;
        this.call = call;
        isForeign =
                isForeign(
                        call,
                        survey.arguments().stored.isEmpty()
                                ? List.of(JavaType.of(Integer.class))
                                : survey.arguments().stored);
        Run run = run(target);
        threw = run.threw();
        resultClass = run.result() == null ? null : run.result().getClass();
        value = Form.isValue(run.result()) ? run.result() : null;
        shown = run.shown(survey);
        glance = survey.observers().glance(run.receiver());
    }

    Run run(Body body) throws Threw {
        return Run.of(body, state.recipe(), call.arguments());
    }

    int size() {
        return state.recipe().length();
    }

    private static boolean isForeign(Move call, List<JavaType> stored) {
        for (int i = 0; i < call.arguments().length; i++) {
            JavaType type = call.operation().parameters.get(i);
            Object argument = call.arguments()[i];
            if (type.raw() == Object.class
                    && stored.stream().noneMatch(one -> Arguments.fits(argument, one))) {
                return true;
            }
        }
        return false;
    }
}
