package esg.trials;

import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.types.JavaType;
import esg.types.Operation;

import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;

/** Observes what a trial leaves, as its test would: a container's contents, or else properties. */
public abstract sealed class Inspector permits ContentsInspector, PropertyInspector {
    /** The receiver after its set-up. */
    abstract Run.Before before(Recipe setUp) throws Threw;

    /** Whether a call on `object` is worth a later step. `on` is null for the receiver. */
    abstract boolean mayFollow(Trial trial, Move move, Object object, JavaType on);

    /** Whether a result is observed after the last step, and not asserted at once. */
    abstract boolean opens(JavaType type, Object result, Instance instance);

    /** The arguments of a step have been made, and its call comes next. */
    void beforeCall(Playing playing) {}

    /** Adds the observations after the last step, and says whether the receiver has changed. */
    abstract boolean observe(Playing playing);

    /** Whether hash codes decide the order of the result's items. */
    boolean isHashed(Operation operation, Object result) {
        return isHashed(result);
    }

    static boolean isHashed(Object result) {
        boolean isSorted = result instanceof SortedSet || result instanceof SortedMap;
        return (result instanceof Set || result instanceof Map) && !isSorted;
    }
}
