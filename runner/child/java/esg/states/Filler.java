package esg.states;

import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.ObjectGraph;
import esg.types.JavaType;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Arguments;
import esg.values.Values;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** A method that adds values. If `index` is not null, that is what its int parameters are given. */
public record Filler(Operation operation, Integer index) {
    private static final int[] NUMBERS = {11, 47, 23, 59, 31, 5, 41, 17, 53, 29, 37, 13, 43, 19, 7};
    private static final int CALLS = 5;

    Move move(Arguments arguments, IntSupplier numbers, Random random) {
        Move move = arguments.fresh(operation, numbers, random);
        for (int i = 0; i < operation.arity(); i++) {
            move = takesValueAt(i) ? move : move.with(i, index);
        }
        return move;
    }

    /** `start`, and a call for each of `numbers`. The values of one call are 100 apart. */
    public Recipe filled(Recipe start, int[] numbers, Arguments arguments) {
        List<Move> moves = new ArrayList<>(start.moves());
        Random random = new Random(0);
        for (int number : numbers) {
            int[] position = {0};
            moves.add(move(arguments, () -> number + 100 * position[0]++, random));
        }
        return new Recipe(moves);
    }

    /** The ways in which `method` might add values: from all its arguments, or at an index. */
    public static List<Filler> ways(Operation method) {
        long numbers = method.parameters.stream().filter(type -> type.raw() == int.class).count();
        if (numbers > 0 && numbers < method.arity()) {
            return List.of(new Filler(method, null), new Filler(method, 0));
        }
        return method.arity() == 0 ? List.of() : List.of(new Filler(method, null));
    }

    public boolean takesValueAt(int position) {
        return index == null || operation.parameters.get(position).raw() != int.class;
    }

    /** The types of the values that it adds, boxed. */
    List<JavaType> storedTypes() {
        return IntStream.range(0, operation.arity())
                .filter(this::takesValueAt)
                .mapToObj(operation.parameters::get)
                .map(type -> type.raw().isArray() ? type.argument(0) : type)
                .map(type -> type.raw().isPrimitive() ? JavaType.of(type.boxed()) : type)
                .toList();
    }

    /**
     * The methods after whose calls the object still depends on the first value. The plainest
     * first.
     */
    static List<Filler> find(Subject subject, Recipe start, Arguments arguments) {
        List<Filler> found = new ArrayList<>();
        for (Operation method : subject.methods) {
            if (arguments.obstacle(method) != null) {
                continue;
            }
            ways(method).stream()
                    .filter(way -> way.fills(start, arguments))
                    .findFirst()
                    .ifPresent(found::add);
        }
        // A method that adds at a random place makes no state that can be built again.
        if (found.stream().anyMatch(filler -> filler.isRepeatable(start, arguments))) {
            found.removeIf(filler -> !filler.isRepeatable(start, arguments));
        }
        found.sort(
                Comparator.comparing((Filler filler) -> !filler.takesOnlyValues())
                        .thenComparing(filler -> filler.operation.arity()));
        return found;
    }

    private boolean takesOnlyValues() {
        return operation.parameters.stream().allMatch(type -> Values.classFor(type) != null);
    }

    private boolean fills(Recipe start, Arguments arguments) {
        List<Long> one = insides(start, arguments, 0), other = insides(start, arguments, 1);
        Set<Long> distinct = new HashSet<>(one);
        return distinct.size() == CALLS
                && other.size() == CALLS
                && !distinct.contains(other.get(CALLS - 1));
    }

    /** Whether the same calls give the same object graph. */
    boolean isRepeatable(Recipe start, Arguments arguments) {
        List<Long> first = insides(start, arguments, 0);
        for (int i = 0; i < 8; i++) {
            if (!first.equals(insides(start, arguments, 0))) {
                return false;
            }
        }
        return true;
    }

    private List<Long> insides(Recipe start, Arguments arguments, int shiftOfFirstCall) {
        List<Long> insides = new ArrayList<>();
        int[] drawn = {0};
        IntSupplier numbers =
                () ->
                        NUMBERS[drawn[0]++ % NUMBERS.length]
                                + (insides.isEmpty() ? shiftOfFirstCall : 0);
        Random random = new Random(0);
        try {
            Instance instance = new Instance(start);
            while (insides.size() < CALLS && operation.isUsable()) {
                instance.play(move(arguments, numbers, random));
                insides.add(ObjectGraph.fingerprint(instance.receiver));
            }
            return insides;
        } catch (Threw threw) {
            return List.of();
        }
    }
}
