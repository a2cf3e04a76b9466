package esg.testing;

import static esg.values.Arguments.pick;

import esg.execution.Move;
import esg.execution.Recipe;
import esg.observation.Form;
import esg.observation.State;
import esg.trials.Trial;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Arguments;
import esg.values.Callback;
import esg.values.Constructed;
import esg.values.Group;
import esg.values.Itself;
import esg.values.Makers;
import esg.values.Match;
import esg.values.Order;
import esg.values.Pair;
import esg.values.Pool;
import esg.values.Rewriting;
import esg.values.Sibling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Draws single calls, with arguments that a test can write in a few words. */
public final class Calls {
    private final Subject subject;
    private final Arguments arguments;
    private final boolean isOrdinary;
    private final Random random;

    Calls(Repertoire repertoire) {
        subject = repertoire.subject;
        arguments = repertoire.arguments;
        isOrdinary = repertoire.player.hasOrdinaryClass();
        random = repertoire.random;
    }

    /** A call of `target`; in `state`, if it has a receiver. */
    Trial first(Operation target, State state) {
        if (Repertoire.hasReceiver(target)) {
            return new Trial(state.recipe(), aimed(target, state));
        }
        if (random.nextBoolean()) {
            return new Trial(null, aimed(target, state));
        }
        return new Trial(null, writable(arguments.fresh(target, this::roundNumber, random)));
    }

    int roundNumber() {
        return 10 * (1 + random.nextInt(random.nextBoolean() ? 9 : 30));
    }

    Move aimed(Operation operation, State state) {
        Move move = writable(arguments.aimed(operation, state, random));
        for (int i = 0; i < operation.arity(); i++) {
            if (move.arguments()[i] instanceof Callback callback && random.nextBoolean()) {
                move = move.with(i, matching(callback, operation.parameters.get(i), state));
            } else if (operation.parameters.get(i).raw() == Object.class && random.nextInt(4) > 0) {
                move = move.with(i, comparand(operation, state, move.arguments()[i]));
            }
        }
        return isOrdinary && Repertoire.hasReceiver(operation)
                ? Rewriting.of(move, this::ofTheReceiver)
                : move;
    }

    /** An object of an inner class belongs to the receiver that it is given to. */
    private Object ofTheReceiver(Object argument) {
        return argument instanceof Constructed made
                        && made.creation().operation().isConstructor()
                        && Members.isInner(made.creation().operation().owner.raw())
                        && made.creation().operation().parameters.get(0).raw() == subject.type.raw()
                ? new Constructed(made.creation().with(0, new Itself()))
                : argument;
    }

    /** What `equals`, or a collection of entries, is to be given for an `Object`. */
    private Object comparand(Operation operation, State state, Object otherwise) {
        JavaType owner = operation.owner;
        boolean isEquals = operation.name().equals("equals");
        List<JavaType> types = isEquals ? List.of(owner) : owner.arguments();
        Recipe recipe = state.recipe();
        if (types.size() == 1 && types.get(0).raw() == Map.Entry.class) {
            Object[] held = pick(recipe.moves(), random).arguments();
            return held.length < 2
                    ? otherwise
                    : new Pair(held[0], random.nextInt(3) > 0 ? held[1] : roundNumber());
        }
        if (!isEquals || owner.raw() != subject.type.raw() || state == Pool.NO_STATE) {
            return otherwise;
        }
        return switch (random.nextInt(6)) {
            case 0 -> new Itself();
            case 1 -> new Sibling(shorter(recipe));
            case 2, 3 -> new Sibling(withAnotherValue(recipe));
            default -> new Sibling(recipe);
        };
    }

    Recipe shorter(Recipe setUp) {
        if (setUp.length() == 1 || setUp.length() > Repertoire.LONGEST_VARIED) {
            return setUp;
        }
        List<Move> moves = new ArrayList<>(setUp.moves());
        moves.remove(1 + random.nextInt(moves.size() - 1));
        return new Recipe(moves);
    }

    private Recipe withAnotherValue(Recipe recipe) {
        int[] left = {random.nextInt(1 + 2 * recipe.length())};
        if (isOrdinary) {
            return new Tweaks(arguments.pool, random)
                    .atRandom(new Trial(recipe, List.of()))
                    .setUp();
        }
        return Rewriting.of(
                recipe,
                one ->
                        Rounding.isNumber(one) && left[0]-- == 0
                                ? Rounding.like(one, roundNumber())
                                : one);
    }

    /** A predicate that holds for one value tells more than one that holds for all or none. */
    private Callback matching(Callback callback, JavaType type, State state) {
        Operation method = Makers.openMethod(type);
        if (method.result.raw() != boolean.class || method.arity() == 0) {
            return callback;
        }
        Object value = arguments.aimed(method, state, random).arguments()[0];
        return value == null || !Form.isValue(value)
                ? callback
                : new Callback(callback.type(), List.of(new Match(value, true, false)));
    }

    /** The same, but with the usual collections, and callbacks that a short lambda stands for. */
    public static Recipe writable(Recipe recipe) {
        return new Recipe(recipe.moves().stream().map(Calls::writable).toList());
    }

    public static Move writable(Move move) {
        for (int i = 0; i < move.arguments().length; i++) {
            List<Class<?>> usual = Group.classesFor(move.operation().parameters.get(i));
            if (move.arguments()[i] instanceof Group group && !usual.isEmpty()) {
                boolean isAlike = group.isMap() == Map.class.isAssignableFrom(usual.get(0));
                move = isAlike ? move.with(i, new Group(usual.get(0), group.cells())) : move;
            }
        }
        return Rewriting.of(move, Calls::writableArgument);
    }

    static Object writableArgument(Object argument) {
        if (argument instanceof Callback callback) {
            Object answer = callback.answers().get(0);
            return new Callback(callback.type(), Collections.singletonList(answer));
        }
        return argument == Order.COARSE ? Order.REVERSED : argument;
    }
}
