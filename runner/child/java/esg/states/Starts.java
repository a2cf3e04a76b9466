package esg.states;

import esg.execution.Move;
import esg.execution.Recipe;
import esg.types.JavaType;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Arguments;
import esg.values.Makers;
import esg.values.Values;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** The ways to make an object: each constructor and factory, with varied arguments. */
public final class Starts {
    /**
     * A number is most often a capacity. The first leaves room, and the small ones are soon full.
     */
    private static final int[] CAPACITIES = {40, 16, 10, 1, 2, 3, 4, 5, 8, 0, 200};

    private static final double[] FRACTIONS = {0.75, 0.25, 1, 4};
    private static final int PLAIN_VARIANTS = 3, VARIANTS = 14;

    /** The first two numbers may be the least and the greatest value. */
    private static final int[] RANGE = {-1000, 1000, CAPACITIES[0]};

    private Starts() {}

    /** Calls of `creator` that return, and most likely make an empty object with room. */
    public static List<Recipe> plain(Operation creator, Makers makers) {
        Set<Move> tried = new LinkedHashSet<>();
        for (int variant = 0; variant < PLAIN_VARIANTS; variant++) {
            tried.add(variant(plainCall(creator, makers, CAPACITIES[variant]), variant, null));
        }
        boolean isRange =
                creator.arity() > 1
                        && creator.parameters.stream()
                                .limit(2)
                                .allMatch(type -> type.raw().isPrimitive());
        tried.add(
                isRange
                        ? plainCall(creator, makers, RANGE)
                        : plainCall(creator, makers, CAPACITIES[0]));
        return tried.stream()
                .filter(move -> !Arrays.asList(move.arguments()).contains(null))
                .map(Recipe::new)
                .filter(Recipe::works)
                .toList();
    }

    /** The last of `numbers` serves all further parameters. What cannot be made is null. */
    private static Move plainCall(Operation creator, Makers makers, int... numbers) {
        Object[] arguments = new Object[creator.arity()];
        for (int i = 0; i < arguments.length; i++) {
            JavaType type = creator.parameters.get(i);
            arguments[i] =
                    switch (makers.kind(type)) {
                        case GROUP -> makers.filled(type, new int[0]);
                        case CALLBACK -> makers.callbacks(type).get(0);
                        case SIBLING -> null;
                        default -> makers.value(type, numbers[Math.min(i, numbers.length - 1)]);
                    };
        }
        return new Move(creator, arguments);
    }

    /** Those with the fewest parameters first, and objects after numbers. */
    public static List<Operation> plainestFirst(Subject subject) {
        return subject.creators.stream()
                .sorted(
                        Comparator.comparing(Starts::objectParameters)
                                .thenComparing(Operation::arity))
                .toList();
    }

    private static long objectParameters(Operation creator) {
        return creator.parameters.stream().filter(type -> !type.raw().isPrimitive()).count();
    }

    /** The plain calls of each creator, and varied ones. The plainest comes first. */
    public static List<Recipe> of(Subject subject, Arguments arguments) {
        Random random = new Random(0);
        Set<Recipe> tried = new LinkedHashSet<>();
        for (Operation creator : plainestFirst(subject)) {
            tried.addAll(plain(creator, arguments.makers));
            for (int variant = 0;
                    variant < VARIANTS && arguments.obstacle(creator) == null;
                    variant++) {
                Move move = arguments.fresh(creator, () -> random.nextInt(9), random);
                tried.add(new Recipe(variant(move, variant, random)));
            }
        }
        return tried.stream().filter(Recipe::works).toList();
    }

    private static Move variant(Move move, int variant, Random random) {
        int fractions = 0, numbers = 0;
        for (int i = 0; i < move.arguments().length; i++) {
            JavaType type = move.operation().parameters.get(i);
            if (type.isWholeNumber()) {
                boolean isAlike = variant < CAPACITIES.length && (numbers++ == 0 || variant < 5);
                int capacity = CAPACITIES[isAlike ? variant : random.nextInt(CAPACITIES.length)];
                move = move.with(i, Values.numbered(type.boxed(), capacity));
            } else if (type.raw() == float.class || type.raw() == double.class) {
                // Two fractions may be a lower and an upper load factor.
                double fraction = FRACTIONS[variant % FRACTIONS.length] * (1 + 0.5 * fractions++);
                boolean isFloat = type.raw() == float.class;
                move = move.with(i, isFloat ? (Object) (float) fraction : (Object) fraction);
            }
        }
        return move;
    }
}
