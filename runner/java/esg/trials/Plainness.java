package esg.trials;

import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.observation.Snapshot;
import esg.types.Operation;
import esg.values.Callback;
import esg.values.Constructed;
import esg.values.Group;
import esg.values.JdkValues;
import esg.values.Match;
import esg.values.Order;
import esg.values.Sibling;
import esg.values.Stub;
import esg.values.Throwing;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** How much a test would give a person to read. Of two that show the same, the plainer is kept. */
public final class Plainness {
    private static final int TEST = 30, STEP = 12, CALL = 3, OTHER_CALL = 8, MAKER = 6;
    private static final int ODD_VALUE = 4, REPEATED_VALUE = 2, UNSEEN_CONTENTS = 40;

    /** Among fewer elements, a test notices less: a wrong index, a broken link, a lost element. */
    private static final int TELLING_SIZE = 3, MISSING_ELEMENT = CALL + 1;

    private static final int NO_ASSERTION = 300, DEPRECATED = 40;

    /** With a stub's 0 for a factor or a sum, a test notices less. */
    static final int ZERO_ANSWER = 10;

    private static final int MOST_COUNTED = 1000;

    /** So many characters of a result cost as much as one of an argument. */
    private static final int CHARACTERS = 40;

    public static final String ALPHABET = "abcdefghijklmnopqrstuvwxyz";

    private Plainness() {}

    /** Without its assertions. */
    public static int cost(Trial trial) {
        int cost = TEST + STEP * trial.steps().size();
        for (Trial.Step step : trial.steps()) {
            Operation called = step.move().operation();
            cost += Modifier.isPublic(called.executable.getModifiers()) ? 0 : TEST;
            cost += called.isDeprecated() ? DEPRECATED : 0;
        }
        Move last = null;
        for (Move move : trial.setUp() == null ? List.<Move>of() : trial.setUp().moves()) {
            if (last == null) {
                cost += CALL * move.arguments().length + (move.then() == null ? 0 : OTHER_CALL);
            } else {
                // Calls of one method become a loop.
                cost += last.operation() == move.operation() ? CALL : OTHER_CALL;
            }
            cost += move.operation().isDeprecated() ? DEPRECATED : 0;
            cost += Modifier.isPublic(move.operation().executable.getModifiers()) ? 0 : STEP;
            last = move;
        }
        Set<Object> seen = new HashSet<>();
        for (Object argument : trial.arguments()) {
            // Among equal values, a test does not notice if the wrong one is taken.
            cost +=
                    cost(argument)
                            + (argument instanceof Maker || seen.add(argument)
                                    ? 0
                                    : REPEATED_VALUE);
        }
        return cost;
    }

    public static int cost(Recipe setUp) {
        return cost(new Trial(setUp, List.of()));
    }

    public static int cost(Run run) {
        int cost = cost(run.trial()) + (run.showsSomething() ? 0 : NO_ASSERTION);
        int size = run.before().size();
        if (size >= 0 && !run.threw()) {
            cost += MISSING_ELEMENT * Math.max(0, TELLING_SIZE - size);
        }
        // One call may add many elements, as it does to a bag.
        int unwritten = size < 0 ? 0 : Math.max(0, size - run.trial().arguments().size());
        cost += CALL * Math.min(unwritten, MOST_COUNTED);
        for (Run.Observation one : run.observations()) {
            boolean isUnseen = one.observer() != null && one.shown() == Snapshot.OBJECT;
            cost += isUnseen ? UNSEEN_CONTENTS : 0;
            // An iterator at its end does not show whether a change has cost it its place.
            boolean isAtEnd =
                    one.observer() == null && one.path().isEmpty() && one.shown().items().isEmpty();
            cost += isAtEnd && run.changes() ? STEP : 0;
        }
        for (Run.Outcome outcome : run.outcomes()) {
            int length = lengthOf(outcome.result());
            for (Snapshot changed : outcome.arguments()) {
                length += lengthOf(changed);
            }
            cost += length / CHARACTERS;
        }
        return cost;
    }

    /** About how many characters it takes to write. `shown` may be null. */
    static int lengthOf(Snapshot shown) {
        int length = shown == null ? 0 : shown.value() instanceof String text ? text.length() : 4;
        for (Snapshot item : shown == null ? List.<Snapshot>of() : shown.items()) {
            length += lengthOf(item);
        }
        return length;
    }

    private static int cost(Object argument) {
        if (argument instanceof Sibling sibling) {
            Recipe recipe = sibling.recipe();
            return 2 * MAKER + CALL * recipe.length() + costOfCreation(recipe.creation()) - 2;
        }
        if (argument instanceof Constructed made) {
            if (made.isJdkValue()) {
                long parts =
                        Arrays.stream(made.creation().arguments())
                                .filter(Constructed.class::isInstance)
                                .count();
                boolean isUsual = JdkValues.of(made.creation().result().raw()).contains(made);
                return (isUsual ? 2 : MAKER) + MAKER * (int) parts;
            }
            return costOfCreation(made.creation());
        }
        if (argument instanceof Stub stub) {
            return STEP + CALL * stub.answers().size() + stub.stubbing().methods().size() / 2;
        }
        if (argument instanceof Throwing || argument instanceof Match) {
            return MAKER;
        }
        if (argument instanceof Group group) {
            return 2 * MAKER + 2 * group.cells().size();
        }
        if (argument instanceof Callback || argument instanceof Order) {
            return argument instanceof Order ? MAKER : 2 * STEP;
        }
        if (argument instanceof Integer || argument instanceof Long) {
            long number = ((Number) argument).longValue();
            if (number > 0 && number % 10 == 0 && number < 1000) {
                return number < 300 ? 0 : 1;
            }
            return Math.max(2, Long.toString(number).length()) + (number < 0 ? 1 : 0);
        }
        if (argument instanceof Double || argument instanceof Float) {
            double number = ((Number) argument).doubleValue();
            return Double.isFinite(number)
                    ? Math.max(0, argument.toString().length() - 4)
                    : ODD_VALUE;
        }
        if (argument instanceof String text) {
            return text.length() + (!isWord(text) ? ODD_VALUE : ALPHABET.contains(text) ? 0 : 1);
        }
        return argument == null ? ODD_VALUE : 1;
    }

    /** An object's own constructors and factories are what a reader expects. */
    private static int costOfCreation(Move creation) {
        Move last = creation.then() == null ? creation : creation.then();
        Operation creator = last.operation();
        boolean isForeign = creator.isStatic() && !creator.creates && !creator.isIdentity();
        return (creator.isDeprecated() || creator.owner.raw().isAnnotationPresent(Deprecated.class)
                        ? DEPRECATED
                        : 0)
                + (isForeign ? STEP : last != creation ? OTHER_CALL : 2);
    }

    private static boolean isWord(String text) {
        return !text.isEmpty() && text.chars().allMatch(one -> one >= 'a' && one <= 'z');
    }

    /** Whether a first example of a method would do without it. */
    static boolean isOdd(Object argument) {
        return argument == null
                || argument instanceof String text && !isWord(text)
                || argument instanceof Group group && group.cells().isEmpty()
                || argument instanceof Number number && !(number.doubleValue() >= 0);
    }
}
