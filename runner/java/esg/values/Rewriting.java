package esg.values;

import esg.execution.Move;
import esg.execution.Recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Applies a change to each argument of some calls, and first to all that the argument holds. */
public final class Rewriting {
    private Rewriting() {}

    public static Recipe of(Recipe recipe, UnaryOperator<Object> change) {
        List<Move> moves = new ArrayList<>(recipe.moves());
        moves.replaceAll(move -> of(move, change));
        return new Recipe(moves);
    }

    public static Move of(Move move, UnaryOperator<Object> change) {
        Object[] arguments = move.arguments().clone();
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = ofArgument(arguments[i], change);
        }
        return new Move(
                move.operation(), arguments, move.then() == null ? null : of(move.then(), change));
    }

    private static Object ofArgument(Object argument, UnaryOperator<Object> change) {
        if (argument instanceof Group group) {
            argument = new Group(group.type(), ofEach(group.cells(), change));
        } else if (argument instanceof Callback callback) {
            argument = new Callback(callback.type(), ofEach(callback.answers(), change));
        } else if (argument instanceof Callback.Match match) {
            argument = new Callback.Match(ofArgument(match.value(), change));
        } else if (argument instanceof Pair pair) {
            argument = new Pair(ofArgument(pair.key(), change), ofArgument(pair.value(), change));
        } else if (argument instanceof Sibling sibling) {
            argument = new Sibling(of(sibling.recipe(), change));
        } else if (argument instanceof Constructed made) {
            argument = new Constructed(of(made.creation(), change));
        }
        return change.apply(argument);
    }

    private static List<Object> ofEach(List<Object> arguments, UnaryOperator<Object> change) {
        List<Object> changed = new ArrayList<>(arguments);
        changed.replaceAll(argument -> ofArgument(argument, change));
        return changed;
    }
}
