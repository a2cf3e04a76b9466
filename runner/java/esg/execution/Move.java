package esg.execution;

import esg.types.JavaType;
import esg.types.Nullable;
import esg.types.Operation;

import java.util.Arrays;

/**
 * A call with its arguments, each a value or a `Maker`. `then` is a call on its result, or null.
 */
public record Move(Operation operation, Object[] arguments, @Nullable Move then) {
    public Move(Operation operation, Object... arguments) {
        this(operation, arguments, null);
    }

    /** It gives the object of `argument` as it is, so that any object can start a recipe. */
    public static Move given(@Nullable Object argument, JavaType type) {
        return new Move(Operation.identity(type), new Object[] {argument});
    }

    public Move followedBy(Move next) {
        return new Move(operation, arguments, next);
    }

    /** The type of what it gives in the end. */
    public JavaType result() {
        return then == null ? operation.result : then.result();
    }

    public Move with(int position, Object argument) {
        Object[] changed = arguments.clone();
        changed[position] = argument;
        return new Move(operation, changed, then);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Move move
                && operation == move.operation
                && Arrays.equals(arguments, move.arguments)
                && (then == null ? move.then == null : then.equals(move.then));
    }

    @Override
    public int hashCode() {
        return (operation.signature.hashCode() * 31 + Arrays.hashCode(arguments)) * 31
                + (then == null ? 0 : then.hashCode());
    }
}
