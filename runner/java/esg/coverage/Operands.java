package esg.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What the comparisons of one trial had and wanted, so that the next trial can give them that. */
public final class Operands {
    private static final int MOST = 400, MOST_KEYS = 12;

    /** The collections whose keys can be listed without running foreign code. */
    private static final Pattern PLAIN =
            Pattern.compile(
                    "java\\.util\\.(concurrent\\.Concurrent)?(\\w*(Hash|Tree)(Map|Set)|ArrayList)");

    private static Set<List<Object>> pairs;

    private Operands() {}

    public static List<List<Object>> of(Runnable trial) {
        Set<List<Object>> found = pairs = new LinkedHashSet<>();
        try {
            trial.run();
        } finally {
            pairs = null;
        }
        return new ArrayList<>(found);
    }

    static void ofNumbers(long left, long right) {
        if (pairs != null) {
            add(left, right);
        }
    }

    static void ofReals(double left, double right) {
        if (pairs != null) {
            add(left, right);
        }
    }

    /** A look-up wants one of the keys. */
    static void ofObjects(Object left, Object right) {
        if (pairs == null || left == null || right == null) {
            return;
        }
        if (isValue(left) && isValue(right)) {
            add(left, right);
        } else if (isValue(right) && PLAIN.matcher(left.getClass().getName()).matches()) {
            Collection<?> keys =
                    left instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) left;
            keys.stream()
                    .limit(MOST_KEYS)
                    .filter(Operands::isValue)
                    .forEach(key -> add(right, key));
        }
    }

    private static boolean isValue(Object operand) {
        return operand instanceof Enum
                || operand instanceof Comparable && operand.getClass().getModule().isNamed();
    }

    private static void add(Object left, Object right) {
        if (pairs.size() < MOST) {
            pairs.add(Arrays.asList(left, right));
        }
    }
}
