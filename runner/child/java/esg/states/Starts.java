package esg.states;

import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.types.JavaType;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Arguments;
import esg.values.Values;

import java.util.ArrayList;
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
    private static final int VARIANTS = 14;

    private Starts() {}

    /** Those that return. The plainest comes first. */
    public static List<Recipe> of(Subject subject, Arguments arguments) {
        List<Operation> creators = new ArrayList<>(subject.creators);
        creators.sort(
                Comparator.comparing(
                                (Operation creator) ->
                                        creator.parameters.stream()
                                                .filter(type -> !type.raw().isPrimitive())
                                                .count())
                        .thenComparing(Operation::arity));
        Random random = new Random(0);
        Set<Move> tried = new LinkedHashSet<>();
        for (Operation creator : creators) {
            for (int variant = 0;
                    variant < VARIANTS && arguments.obstacle(creator) == null;
                    variant++) {
                tried.add(
                        variant(
                                arguments.fresh(creator, () -> random.nextInt(9), random),
                                variant,
                                random));
            }
        }
        return tried.stream().map(Recipe::new).filter(Starts::works).toList();
    }

    private static Move variant(Move move, int variant, Random random) {
        int fractions = 0, numbers = 0;
        for (int i = 0; i < move.arguments().length; i++) {
            JavaType type = move.operation().parameters.get(i);
            if (type.isWholeNumber()) {
                boolean isAlike = variant < CAPACITIES.length && (numbers++ == 0 || variant < 5);
                move =
                        move.with(
                                i,
                                Values.numbered(
                                        type.boxed(),
                                        CAPACITIES[
                                                isAlike
                                                        ? variant
                                                        : random.nextInt(CAPACITIES.length)]));
            } else if (type.raw() == float.class || type.raw() == double.class) {
                // Two fractions may be a lower and an upper load factor.
                double fraction = FRACTIONS[variant % FRACTIONS.length] * (1 + 0.5 * fractions++);
                move =
                        move.with(
                                i,
                                type.raw() == float.class
                                        ? (Object) (float) fraction
                                        : (Object) fraction);
            }
        }
        return move;
    }

    static boolean works(Recipe recipe) {
        try {
            new Instance(recipe);
            return true;
        } catch (Threw threw) {
            return false;
        }
    }
}
