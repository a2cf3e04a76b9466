package esg.values;

import esg.execution.Move;
import esg.execution.Recipe;
import esg.types.JavaType;

import java.util.Objects;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** Takes from a pool the objects that a reader of a scenario would want. */
public final class Plainest {
    private static final int ATTEMPTS = 300, MOST_ATTEMPTS = 2000, PLAIN_ATTEMPTS = 20, ENOUGH = 6;

    private Plainest() {}

    /** One for each way to come by an object of the type. Each is made when it is asked for. */
    public static Iterable<Object> of(Pool pool, JavaType type) {
        Stream<Object> made = pool.waysOf(type).each().stream().map(way -> by(way, pool, type));
        return made.filter(Objects::nonNull)::iterator;
    }

    /** The shortest. One with identity hashes in it comes last, since it cannot be made again. */
    private static Object by(Pool.Ways way, Pool pool, JavaType type) {
        Random random = new Random(0);
        Object best = null, unrepeatable = null;
        for (int attempt = 0, found = 0; attempt < MOST_ATTEMPTS && found < ENOUGH; attempt++) {
            if (attempt >= ATTEMPTS && (best != null || unrepeatable == null)) {
                break; // Only a repeatable one is worth a longer search.
            }
            Object made = pool.attempt(type, way, attempt < PLAIN_ATTEMPTS, random);
            Recipe recipe = made == null ? null : Pool.recipeOf(made, type);
            Long inside = recipe == null ? null : Pool.insideOf(recipe);
            if (inside != null && inside.equals(Pool.insideOf(recipe))) {
                best = shorter(best, made);
                found++;
            } else if (inside != null) {
                unrepeatable = shorter(unrepeatable, made);
            }
        }
        return best == null ? unrepeatable : best;
    }

    private static Object shorter(Object best, Object other) {
        return best == null || Pool.partsOf(other) < Pool.partsOf(best) ? other : best;
    }

    /** The same call with other values, at any depth. */
    public static Move renumbered(Move move, IntSupplier numbers) {
        return Rewriting.of(
                move,
                part -> {
                    Class<?> type = part == null ? Void.class : part.getClass();
                    boolean isValue = Values.classFor(JavaType.of(type)) == type;
                    return isValue && type != Order.class
                            ? Values.plain(type, numbers.getAsInt())
                            : part;
                });
    }
}
