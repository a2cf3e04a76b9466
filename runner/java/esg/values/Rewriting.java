package esg.values;

import esg.execution.Move;
import esg.execution.Recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Applies a change to each argument of some calls, and first to all that the argument holds.
 *
 * @param entersJdk whether a date, say, holds its numbers, or is one value
 */
public record Rewriting(UnaryOperator<Object> change, boolean entersJdk) {
    public static Recipe of(Recipe recipe, UnaryOperator<Object> change) {
        return new Rewriting(change, false).of(recipe);
    }

    public static Move of(Move move, UnaryOperator<Object> change) {
        return new Rewriting(change, false).of(move);
    }

    public Recipe of(Recipe recipe) {
        List<Move> moves = new ArrayList<>(recipe.moves());
        moves.replaceAll(this::of);
        return new Recipe(moves);
    }

    public Move of(Move move) {
        Object[] arguments = new Object[move.arguments().length];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = ofArgument(move.arguments()[i]);
        }
        return new Move(move.operation(), arguments, move.then() == null ? null : of(move.then()));
    }

    private Object ofArgument(Object argument) {
        if (argument instanceof Group group) {
            argument = new Group(group.type(), ofEach(group.cells()));
        } else if (argument instanceof Callback callback) {
            argument = new Callback(callback.type(), ofEach(callback.answers()));
        } else if (argument instanceof Stub stub) {
            List<Object> given = ofEach(stub.arguments());
            Map<Integer, Object> answers = new TreeMap<>(stub.answers());
            answers.replaceAll((number, answer) -> ofArgument(answer));
            argument = new Stub(stub.stubbing(), given, answers);
        } else if (argument instanceof Match match) {
            Object key = ofArgument(match.key());
            boolean isPredicate = match.hit() instanceof Boolean;
            argument =
                    isPredicate
                            ? new Match(key, match.hit(), match.miss())
                            : new Match(key, ofArgument(match.hit()), ofArgument(match.miss()));
        } else if (argument instanceof Pair pair) {
            argument = new Pair(ofArgument(pair.key()), ofArgument(pair.value()));
        } else if (argument instanceof Sibling sibling) {
            argument = new Sibling(of(sibling.recipe()));
        } else if (argument instanceof Constructed made && (entersJdk || !made.isJdkValue())) {
            argument = new Constructed(of(made.creation()));
        }
        return change.apply(argument);
    }

    private List<Object> ofEach(List<Object> arguments) {
        List<Object> changed = new ArrayList<>(arguments);
        changed.replaceAll(this::ofArgument);
        return changed;
    }
}
