package esg.boundary;

import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.regex.Pattern;

/**
 * Hashes the operands of the comparisons that the project's code makes. If they differ with the
 * clock, some day may take another branch, though no world that was tried does.
 */
public final class Comparisons {
    /** `objects` is for calls such as `equals`, and `jumps` for all else. */
    public record Trace(long jumps, long objects) {
        public Trace plus(Trace later) {
            return isOn ? new Trace(mix(jumps, later.jumps), mix(objects, later.objects)) : NONE;
        }
    }

    private static final Trace NONE = new Trace(0, 0);

    private static final Pattern UUID =
            Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){4}\\p{XDigit}{8}");

    public static boolean isOn;
    private static long jumps, objects, unseen, allJumps;

    private Comparisons() {}

    /** Those since the last time. */
    public static Trace take() {
        Trace trace = isOn ? new Trace(jumps, objects) : NONE;
        allJumps = jumps == 0 ? allJumps : mix(allJumps, jumps);
        jumps = objects = 0;
        return trace;
    }

    /** The jumps since the last time, also those of observations that nobody has kept. */
    public static long takeAllJumps() {
        take();
        long taken = allJumps;
        allJumps = 0;
        return taken;
    }

    public static void ofNumbers(long left, long right) {
        if (isOn) {
            jumps = mix(mix(jumps, left), right);
        }
    }

    public static void ofReferences(Object left, Object right) {
        if (isOn) {
            // Whether there is a time or an id at all does not depend on which it is.
            long values = left == null || right == null ? 0 : mix(hash(left), hash(right));
            jumps = mix(mix(jumps, left == right ? 1 : 0), values);
        }
    }

    /** To look up a UUID is only to test it for equality, unless the keys are sorted. */
    public static void ofObjects(Object left, Object right) {
        boolean isGroup = left instanceof Map || left instanceof Collection;
        boolean isSorted = left instanceof SortedMap || left instanceof SortedSet;
        if (isOn && !(isGroup && !isSorted && isUuid(right))) {
            objects = mix(mix(objects, hash(left)), hash(right));
        }
    }

    /** A random UUID equals no text by chance, so the outcome says all. */
    public static void ofEquals(Object left, Object right) {
        if (isOn && !isUuid(left) && !isUuid(right)) {
            ofObjects(left, right);
        }
    }

    static boolean isUuid(Object operand) {
        return operand instanceof String text && UUID.matcher(text).matches();
    }

    /** A method that has no probes starts. Its comparisons count as different each time. */
    public static void ofUnknownOperands() {
        objects = mix(objects, ++unseen);
    }

    /** No foreign code runs. Other objects compare their parts, if they compare anything. */
    private static long hash(Object operand) {
        if (operand instanceof Enum<?> constant) {
            return constant.ordinal() + 1;
        }
        if (operand == null || !operand.getClass().getModule().isNamed()) {
            return 0;
        }
        if (operand instanceof Calendar calendar) {
            return calendar.getTimeInMillis();
        }
        boolean isValue =
                operand instanceof String
                        || operand instanceof Character
                        || operand instanceof Boolean
                        || operand instanceof Number && operand instanceof Comparable
                        || operand instanceof Date
                        || operand instanceof TemporalAccessor
                        || operand instanceof TemporalAmount;
        return isValue ? operand.hashCode() : 0;
    }

    private static long mix(long hash, long part) {
        return (Long.rotateLeft(hash, 23) + part + 1) * 0x9E3779B97F4A7C15L;
    }
}
