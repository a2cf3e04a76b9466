package esg.testing;

import esg.execution.Move;
import esg.observation.Snapshot;
import esg.values.Callback;
import esg.values.Group;
import esg.values.Order;
import esg.values.Sibling;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** How much a test would give a person to read. Of two that show the same, the plainer is kept. */
final class Plainness {
    private static final int TEST = 30, STEP = 12, CALL = 3, OTHER_CALL = 8, MAKER = 6;
    private static final int ODD_VALUE = 4, REPEATED_VALUE = 2, UNSEEN_CONTENTS = 40;

    private Plainness() {}

    static int cost(Run run) {
        Trial trial = run.trial();
        int cost = TEST + STEP * trial.steps().size();
        Set<Object> seen = new HashSet<>();
        Move last = null;
        for (Move move : trial.setUp() == null ? List.<Move>of() : trial.setUp().moves()) {
            // Calls of one method become a loop.
            cost += last == null || last.operation() == move.operation() ? CALL : OTHER_CALL;
            cost += last == null ? CALL * move.arguments().length : 0;
            for (Object argument : move.arguments()) {
                // Among equal elements, a test does not notice if the wrong one is taken.
                cost += last != null && !seen.add(argument) ? REPEATED_VALUE : 0;
            }
            last = move;
        }
        for (Object argument : trial.arguments()) {
            cost += cost(argument);
        }
        for (Run.Look look : run.looks()) {
            boolean isUnseen = look.observer() != null && look.shown() == Snapshot.OBJECT;
            cost += isUnseen ? UNSEEN_CONTENTS : 0;
        }
        return cost;
    }

    private static int cost(Object argument) {
        if (argument instanceof Sibling sibling) {
            return 2 * MAKER + CALL * sibling.recipe().length();
        }
        if (argument instanceof Group group) {
            return MAKER + group.cells().size();
        }
        if (argument instanceof Callback || argument instanceof Order) {
            return MAKER;
        }
        if (argument instanceof Integer || argument instanceof Long) {
            long number = ((Number) argument).longValue();
            if (number > 0 && number % 10 == 0 && number < 1000) {
                return number <= 100 ? 0 : 1;
            }
            return Math.max(2, Long.toString(number).length());
        }
        return argument == null ? ODD_VALUE : argument instanceof String text ? text.length() : 1;
    }

    /** Whether a first example of a method would do without it. */
    static boolean isOdd(Object argument) {
        return argument == null
                || argument instanceof Group group && group.cells().isEmpty()
                || argument instanceof Number number && !(number.doubleValue() >= 0);
    }
}
