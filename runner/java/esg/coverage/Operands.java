package esg.coverage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What the comparisons of one trial had and wanted, so that the next trial can give them that. */
public final class Operands {
    public static final int NO_SITE = -1;

    private static final int MOST = 400, MOST_KEYS = 12, MOST_LISTED = 300;

    /** The site that the search aims at. */
    public static int aim = NO_SITE;

    private static Set<List<Object>> pairs;
    private static int pairsBeforeAim;
    private static double distance = Double.POSITIVE_INFINITY;

    private Operands() {}

    /** The pairs in their order, up to where `trial` last comes past the aim. */
    public static List<List<Object>> of(Runnable trial) {
        Set<List<Object>> found = pairs = new LinkedHashSet<>();
        pairsBeforeAim = MOST;
        try {
            trial.run();
        } finally {
            pairs = null;
        }
        return found.stream().limit(pairsBeforeAim).toList();
    }

    /** The least difference of the operands at the aim, since the last time. */
    public static double takeDistance() {
        double taken = distance;
        distance = Double.POSITIVE_INFINITY;
        return taken;
    }

    static void reach(int site, double difference) {
        if (site == aim) {
            distance =
                    Math.min(
                            distance, difference < Double.MAX_VALUE ? difference : Float.MAX_VALUE);
            pairsBeforeAim = pairs == null ? MOST : pairs.size();
        }
    }

    static boolean areWanted() {
        return pairs != null;
    }

    /** A stub's answer decides as much as a comparison does. */
    public static void ofQuestion(Object question) {
        if (pairs != null) {
            add(question, null);
        }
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

    /** A pattern wants a text that it matches, and a look-up one of the keys. */
    static void ofObjects(Object left, Object right) {
        if (pairs == null || left == null || !isValue(right)) {
            return;
        }
        if (isValue(left)) {
            add(left, right);
        } else if (left instanceof Pattern pattern) {
            add(right, pattern.pattern());
        } else {
            keysOf(left).forEach(key -> add(right, key));
        }
    }

    /** Sorted, since their own order may differ from one JVM to the next. */
    private static List<Object> keysOf(Object table) {
        Set<List<Object>> found = pairs;
        pairs = null; // A wrapper may list a collection of the project's.
        try {
            Collection<?> keys = List.of();
            if (table instanceof Class<?> type && type.isEnum()) {
                keys = Arrays.stream(type.getEnumConstants()).map(Operands::nameOf).toList();
            } else if (table.getClass().getModule().isNamed()) {
                keys = table instanceof Map<?, ?> map ? map.keySet() : keys;
                keys = table instanceof Collection<?> items ? items : keys;
            }
            List<Object> values = new ArrayList<>();
            keys.stream().limit(MOST_LISTED).filter(Operands::isValue).forEach(values::add);
            values.sort(Comparator.comparing(Operands::nameOf));
            return values.subList(0, Math.min(values.size(), MOST_KEYS));
        } catch (RuntimeException unlistable) {
            return List.of();
        } finally {
            pairs = found;
        }
    }

    private static String nameOf(Object value) {
        return value instanceof Enum<?> constant ? constant.name() : value.toString();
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
