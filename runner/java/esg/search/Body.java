package esg.search;

import esg.types.JavaType;
import esg.types.Nullable;
import esg.types.Operation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * A sequence of calls, whose results fill the slots from `firstResult` on. `returns` may be null.
 */
public record Body(int firstResult, List<Call> calls, @Nullable Term returns) {
    /** A call on the object in the slot `on`: the receiver, or the result of an earlier call. */
    public record Call(int on, Operation operation, List<Term> arguments) {
        long uses() {
            long uses = 1L << on;
            for (Term argument : arguments) {
                uses |= argument.uses();
            }
            return uses;
        }

        Object[] values(Object[] slots) {
            Object[] values = new Object[arguments.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = arguments.get(i).value(slots);
            }
            return values;
        }

        Call renumbered(IntUnaryOperator slots) {
            return new Call(
                    slots.applyAsInt(on),
                    operation,
                    arguments.stream().map(term -> term.renumbered(slots)).toList());
        }
    }

    /** The body that just calls `target`. */
    static Body calling(Operation target) {
        List<Term> parameters = new ArrayList<>();
        for (JavaType type : target.parameters) {
            parameters.add(Term.slot(1 + parameters.size(), type));
        }
        int result = 1 + target.arity();
        Term returns = target.result.isVoid() ? null : Term.slot(result, target.result);
        return new Body(result, List.of(new Call(0, target, parameters)), returns);
    }

    /** The first `count` calls, and the result of the last of them. */
    Body upTo(int count) {
        return new Body(
                firstResult,
                calls.subList(0, count),
                Term.slot(firstResult + count - 1, calls.get(count - 1).operation.result));
    }

    /** The same, but for the method of one call. */
    Body with(int at, Operation other) {
        List<Call> changed = new ArrayList<>(calls);
        changed.set(at, new Call(calls.get(at).on, other, calls.get(at).arguments));
        return new Body(firstResult, changed, returns);
    }

    /** The same, but the call at `at` and the next one have changed places. */
    Body swapping(int at) {
        int first = firstResult + at;
        IntUnaryOperator slots =
                slot -> slot == first ? first + 1 : slot == first + 1 ? first : slot;
        List<Call> changed = new ArrayList<>(calls);
        changed.replaceAll(call -> call.renumbered(slots));
        Collections.swap(changed, at, at + 1);
        return new Body(firstResult, changed, returns == null ? null : returns.renumbered(slots));
    }

    boolean usesResultOf(int call) {
        long uses = returns == null ? 0 : returns.uses();
        for (Call one : calls) {
            uses |= one.uses();
        }
        return (uses >> firstResult + call & 1) != 0;
    }

    public boolean casts() {
        return calls.stream().anyMatch(call -> call.arguments.stream().anyMatch(Term::casts));
    }
}
