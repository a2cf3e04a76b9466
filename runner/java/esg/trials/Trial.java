package esg.trials;

import esg.execution.Move;
import esg.execution.Recipe;
import esg.types.Nullable;
import esg.values.Rewriting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A test without its assertions. The first step calls the target, and the others follow it up.
 * `setUp` makes the receiver; it is null for a constructor or a static target.
 */
public record Trial(@Nullable Recipe setUp, List<Step> steps) {
    public static final int RECEIVER = -1;

    /** A call on the receiver, or on the result of the step with the index `on`. */
    public record Step(int on, Move move) {}

    public Trial(Recipe setUp, Move call) {
        this(setUp, List.of(new Step(RECEIVER, call)));
    }

    public Move call() {
        return steps.get(0).move;
    }

    /** Whether a later step is a call on the result of the one at `index`. */
    public boolean uses(int index) {
        for (Step step : steps) {
            if (step.on == index) {
                return true;
            }
        }
        return false;
    }

    /** Whether a step between the one at `index` and `end` is no call on what that one gave. */
    boolean isInterrupted(int index, int end) {
        for (Step step : steps.subList(index + 1, end)) {
            int on = step.on;
            while (on > index) {
                on = steps.get(on).on;
            }
            if (on != index) {
                return true;
            }
        }
        return false;
    }

    /** Its steps as one move, if each is on the result of the one before; else null. */
    public @Nullable Move asChain() {
        Move chain = null;
        for (int at = steps.size() - 1; at >= 0; at--) {
            if (steps.get(at).on != at - 1) {
                return null;
            }
            chain = chain == null ? steps.get(at).move : steps.get(at).move.followedBy(chain);
        }
        return chain;
    }

    public Trial after(Recipe other) {
        return new Trial(other, steps);
    }

    public Trial replacing(int index, Move move) {
        List<Step> changed = new ArrayList<>(steps);
        changed.set(index, new Step(steps.get(index).on, move));
        return new Trial(setUp, changed);
    }

    public Trial inserting(int index, Step step) {
        List<Step> changed = new ArrayList<>(steps);
        changed.replaceAll(one -> one.on < index ? one : new Step(one.on + 1, one.move));
        changed.add(index, step);
        return new Trial(setUp, changed);
    }

    /** Without a step whose result is not used. */
    public Trial without(int index) {
        List<Step> changed = new ArrayList<>(steps);
        changed.remove(index);
        changed.replaceAll(one -> one.on < index ? one : new Step(one.on - 1, one.move));
        return new Trial(setUp, changed);
    }

    /** With `change` applied to each argument, in the order in which they are written. */
    public Trial rewritten(UnaryOperator<Object> change) {
        return rewritten(change, false);
    }

    public Trial rewritten(UnaryOperator<Object> change, boolean entersJdk) {
        Rewriting rewriting = new Rewriting(change, entersJdk);
        Recipe recipe = setUp == null ? null : rewriting.of(setUp);
        List<Step> changed = new ArrayList<>(steps);
        changed.replaceAll(step -> new Step(step.on, rewriting.of(step.move)));
        return new Trial(recipe, changed);
    }

    /** All arguments, and all that is in them. */
    public List<Object> arguments() {
        return arguments(false);
    }

    public List<Object> arguments(boolean entersJdk) {
        List<Object> all = new ArrayList<>();
        rewritten(
                argument -> {
                    all.add(argument);
                    return argument;
                },
                entersJdk);
        return all;
    }
}
