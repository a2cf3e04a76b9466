package esg.states;

import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.Digest;
import esg.observation.Observers;
import esg.observation.State;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Arguments;
import esg.values.Numbers;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;

/** Calls to make on two objects that differ inside, to see whether the difference ever shows. */
public final class FurtherCalls {
    private static final int STEPS = 8,
            LOOKUPS = 6,
            LONGEST_DRAIN = 70,
            SMALL = 20,
            LARGEST_QUANTITY = 8;

    /** Calls on the receiver, or on the result of the call under test. */
    public record Walk(List<Move> moves, boolean isOnResult) {}

    private final Subject subject;
    private final Arguments arguments;
    private final Observers observers;
    private final List<Filler> fillers;

    public FurtherCalls(
            Subject subject, Arguments arguments, Observers observers, List<Filler> fillers) {
        this.subject = subject;
        this.arguments = arguments;
        this.observers = observers;
        this.fillers = fillers;
    }

    /** Walks to take after `call` has been made in `before`. */
    public List<Walk> plan(State before, Move call, Random random) {
        State state = call == null ? before : before.plus(call);
        List<Operation> methods =
                subject.usableMethods().stream()
                        .filter(method -> !observers.all.contains(method))
                        .toList();
        List<Walk> walks = new ArrayList<>();
        if (!methods.isEmpty()) {
            List<Move> moves = drawn(methods, STEPS, state, random);
            moves.addAll(lookups(methods, state, random));
            walks.add(new Walk(moves, false));
            walks.add(new Walk(fillingAndDraining(methods, state, random), false));
        }
        List<Operation> onResult =
                call == null
                        ? List.of()
                        : call.operation().onResult.stream().filter(Operation::isUsable).toList();
        if (!onResult.isEmpty()) {
            walks.add(new Walk(drawn(onResult, STEPS, state, random), true));
        }
        return walks;
    }

    /** New values evict old ones, and taking all out shows an order that nothing lists. */
    private List<Move> fillingAndDraining(List<Operation> methods, State state, Random random) {
        List<Move> moves = new ArrayList<>();
        IntSupplier numbers = Numbers.distinct(random);
        for (int i =
                        fillers.isEmpty()
                                ? 0
                                : Arguments.pick(List.of(0, 1, 1, 2, 3, 4, 8, 18), random);
                i > 0;
                i--) {
            moves.add(fillers.get(0).move(arguments, numbers, random));
        }
        moves.addAll(lookups(methods, state, random));
        List<Operation> takers = methods.stream().filter(method -> method.arity() == 0).toList();
        if (!takers.isEmpty()) {
            Move take = new Move(Arguments.pick(takers, random));
            for (int i =
                            take.operation().result.isVoid()
                                    ? 2
                                    : Math.min(state.recipe().length(), LONGEST_DRAIN);
                    i > 0;
                    i--) {
                moves.add(take);
            }
        }
        return moves;
    }

    /** Questions about the values of the last call, and about others that the object was given. */
    private List<Move> lookups(List<Operation> methods, State state, Random random) {
        List<Operation> queries =
                methods.stream()
                        .filter(method -> method.arity() > 0 && !method.result.isVoid())
                        .toList();
        List<Operation> harmless = queries.stream().filter(method -> !method.mutates).toList();
        List<Move> moves = drawn(harmless.isEmpty() ? queries : harmless, LOOKUPS, state, random);
        for (int i = 0; i < moves.size(); i += 3) {
            moves.set(i, Arguments.withValuesOf(state.recipe().last(), moves.get(i)));
        }
        return moves;
    }

    private List<Move> drawn(List<Operation> methods, int count, State state, Random random) {
        List<Move> moves = new ArrayList<>();
        while (moves.size() < count && !methods.isEmpty()) {
            Move move = arguments.aimed(Arguments.pick(methods, random), state, random);
            moves.add(Arguments.affordable(move, LARGEST_QUANTITY, random));
        }
        return moves;
    }

    /** A digest of all that shows on the way. */
    public long take(Walk walk, Instance instance, Object result, Recipe recipe) {
        long hash = 0;
        for (Move move : walk.moves) {
            try {
                Object answer = instance.playOn(walk.isOnResult ? result : instance.receiver, move);
                hash = Digest.mix(hash, Digest.of(answer, subject, instance.receiver));
            } catch (Threw threw) {
                hash = Digest.mix(hash, Digest.of(threw));
            }
            if (move.operation().mutates && recipe.length() <= SMALL) {
                hash = Digest.mix(hash, observers.glance(instance.receiver));
            }
        }
        return Digest.mix(hash, observers.glance(instance.receiver));
    }

    /** Whether some further calls show a difference between the objects of two recipes. */
    public boolean tellApart(State one, Recipe other, Random random) throws Threw {
        for (Walk walk : plan(one, null, random)) {
            if (take(walk, new Instance(one.recipe()), null, other)
                    != take(walk, new Instance(other), null, other)) {
                return true;
            }
        }
        return false;
    }
}
