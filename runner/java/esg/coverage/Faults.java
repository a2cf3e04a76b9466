package esg.coverage;

import esg.boundary.Initializers;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Lets a probe do the wrong thing: take the other branch, compute otherwise, return nothing, or
 * skip a call. A test that would then fail notices such a fault, and one that merely passes the
 * place does not. A fault's number tells its site, and which of the site's faults it is.
 */
public final class Faults {
    private static final int NONE = -1, PER_SITE = 5, HARMLESS = 3, NEGATION = 4;

    /** For each operator of `compute`, the one that a fault takes instead. */
    private static final int[] MISTAKEN = {1, 0, 3, 2, 2, 6, 5, 5, 9, 8, 8};

    private static final int ADD = 0, SUBTRACT = 1, MULTIPLY = 2, DIVIDE = 3, REMAINDER = 4;
    private static final int LEFT = 5, RIGHT = 6, UNSIGNED_RIGHT = 7, AND = 8, OR = 9;

    /** The faults that the present trial has come past where they would make a difference. */
    private static final Features PASSED = new Features();

    private static int active = NONE;
    private static boolean skipsCall;

    private Faults() {}

    public static int of(int site, int index) {
        return site * PER_SITE + index;
    }

    public static int siteOf(int fault) {
        return fault / PER_SITE;
    }

    /** Those since the last time. */
    public static int[] takePassed() {
        return PASSED.take();
    }

    public static <T> T with(int fault, Supplier<T> trial) {
        active = fault;
        try {
            return trial.get();
        } finally {
            active = NONE;
            skipsCall = false;
        }
    }

    public static boolean isAnyActive() {
        return active != NONE;
    }

    /** Whether the code is to go wrong here. What an initializer does could not be undone. */
    static boolean strikes(int site, int index, double distance) {
        int fault = of(site, index);
        if (Probes.notesFaults()) {
            PASSED.add(fault);
            Operands.reach(site, distance);
        }
        return fault == active && !Initializers.isRunning();
    }

    /** Whether a jump goes wrong: at this `outcome` only, or at each. In a loop those differ. */
    static boolean turns(int site, int outcome, double distance) {
        return strikes(site, outcome, distance) | strikes(site, NEGATION, distance);
    }

    /**
     * The one fault of a site. Where it `differs` in nothing, the site is only noted as reached.
     */
    private static boolean strikes(int site, boolean differs) {
        return strikes(site, differs ? 0 : HARMLESS, differs ? 0 : 1);
    }

    /** Whether it is a fault at all, and not only the mark of a site that was reached. */
    public static boolean isReal(int fault) {
        return fault % PER_SITE != HARMLESS;
    }

    // What rewritten code calls

    /** `operator` counts the JVM's: + - * / % << >> >>> & | ^. */
    public static long compute(long left, long right, int operator, int site) {
        long correct = apply(operator, left, right);
        boolean isDefined = right != 0 || MISTAKEN[operator] != DIVIDE;
        long wrong = isDefined ? apply(MISTAKEN[operator], left, right) : correct;
        return strikes(site, wrong != correct) ? wrong : correct;
    }

    public static int computeInt(int left, int right, int operator, int site) {
        boolean shifts = operator >= LEFT && operator <= UNSIGNED_RIGHT;
        long wide = operator == UNSIGNED_RIGHT ? Integer.toUnsignedLong(left) : left;
        return (int) compute(wide, shifts ? right & 31 : right, operator, site);
    }

    public static double computeDouble(double left, double right, int operator, int site) {
        double correct = apply(operator, left, right);
        double wrong = apply(MISTAKEN[operator], left, right);
        return strikes(site, Double.compare(wrong, correct) != 0) ? wrong : correct;
    }

    /** A float's operators round as a double's do, once the result is narrowed. */
    public static float computeFloat(float left, float right, int operator, int site) {
        return (float) computeDouble(left, right, operator, site);
    }

    private static long apply(int operator, long left, long right) {
        return switch (operator) {
            case ADD -> left + right;
            case SUBTRACT -> left - right;
            case MULTIPLY -> left * right;
            case DIVIDE -> left / right;
            case REMAINDER -> left % right;
            case LEFT -> left << right;
            case RIGHT -> left >> right;
            case UNSIGNED_RIGHT -> left >>> right;
            case AND -> left & right;
            case OR -> left | right;
            default -> left ^ right;
        };
    }

    private static double apply(int operator, double left, double right) {
        return switch (operator) {
            case ADD -> left + right;
            case SUBTRACT -> left - right;
            case MULTIPLY -> left * right;
            case DIVIDE -> left / right;
            default -> left % right;
        };
    }

    public static boolean giveBoolean(boolean result, int site) {
        return result ^ strikes(site, result ? 1 : 0, 0);
    }

    public static int giveInt(int result, int site) {
        return (int) giveLong(result, site);
    }

    public static long giveLong(long result, int site) {
        return strikes(site, result != 0) ? 0 : result;
    }

    public static float giveFloat(float result, int site) {
        return (float) giveDouble(result, site);
    }

    public static double giveDouble(double result, int site) {
        return strikes(site, result != 0) ? 0 : result;
    }

    public static Object giveObject(Object result, int site) {
        return strikes(site, !isEmpty(result)) ? empty(Sites.NAMES[site]) : result;
    }

    /** A collection of the project's own is not asked, since that would run its code. */
    private static boolean isEmpty(Object result) {
        return result == null
                || result.getClass().getModule().isNamed()
                        && (result instanceof String text && text.isEmpty()
                                || result instanceof Optional<?> optional && optional.isEmpty()
                                || result instanceof Number number && number.doubleValue() == 0
                                || isPlain(result) && isEmptyGroup(result));
    }

    /** A view or a wrapper is a nested class. */
    private static boolean isPlain(Object group) {
        String name = group.getClass().getName();
        return name.indexOf('$') < 0 || name.contains("$Empty");
    }

    private static boolean isEmptyGroup(Object result) {
        return result instanceof Collection<?> items && items.isEmpty()
                || result instanceof Map<?, ?> map && map.isEmpty();
    }

    private static Object empty(String type) {
        return switch (type) {
            case "java.lang.String" -> "";
            case "java.lang.Integer" -> Integer.valueOf(0);
            case "java.lang.Long" -> Long.valueOf(0);
            case "java.util.Optional" -> Optional.empty();
            case "java.util.List", "java.util.Collection" -> new ArrayList<>();
            case "java.util.Set" -> new LinkedHashSet<>();
            case "java.util.Map" -> new LinkedHashMap<>();
            default -> null;
        };
    }

    /** The fault is to leave an operation out, so that its operand is the result. */
    public static Object omit(Object result, Object operand, int site) {
        return strikes(site, result != null && !result.equals(operand)) ? operand : result;
    }

    /** The fault is to count an equal time as a later or an earlier one. */
    public static boolean order(boolean result, Object one, Object other, int site) {
        return result ^ strikes(site, one.equals(other));
    }

    public static RoundingMode round(RoundingMode mode, int site) {
        boolean roundsDown = mode == RoundingMode.DOWN || mode == RoundingMode.FLOOR;
        return !strikes(site, true) ? mode : roundsDown ? RoundingMode.HALF_UP : RoundingMode.DOWN;
    }

    /** Before a call of a void method, which then asks `isSkipped`. */
    public static void call(int site) {
        skipsCall = strikes(site, true);
    }

    /** The caller asks too, after the call, since the method may have had no probes. */
    public static boolean isSkipped() {
        boolean isSkipped = skipsCall;
        skipsCall = false;
        return isSkipped;
    }
}
