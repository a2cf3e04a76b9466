package esg.testing;

import esg.execution.Move;
import esg.execution.Recipe;
import esg.values.Group;
import esg.values.Sibling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Makes a run plainer, step by step, as long as it keeps the features that it was chosen for. */
final class Shrinking {
    /** A longer set-up is a loop, which a gap or another value would spoil. */
    private static final int LONGEST_VARIED = 24;

    private static final int MOST_PLAYS = 600;

    private final Set<Integer> needed;
    private final Player player;
    private Run best;
    private int plays;

    private Shrinking(Run run, Set<Integer> needed, Player player) {
        this.best = run;
        this.needed = needed;
        this.player = player;
    }

    static Run of(Run run, Set<Integer> needed, Player player) {
        Shrinking shrinking = new Shrinking(run, needed, player);
        for (Run last = null; last != shrinking.best; ) {
            last = shrinking.best;
            shrinking.dropSteps();
            shrinking.dropSetUp();
            shrinking.roundValues();
            shrinking.simplifyArguments();
        }
        return shrinking.best;
    }

    private void dropSteps() {
        for (int at = best.trial().steps().size() - 1; at > 0; at--) {
            if (!best.trial().uses(at)) {
                attempt(best.trial().without(at));
            }
        }
    }

    private void dropSetUp() {
        Recipe setUp = best.trial().setUp();
        for (int at = setUp == null ? 0 : setUp.length() - 1; at > 0; at--) {
            List<Move> moves = new ArrayList<>(best.trial().setUp().moves());
            if (moves.size() <= LONGEST_VARIED || at == moves.size() - 1) {
                moves.remove(at);
                attempt(best.trial().after(new Recipe(moves)));
            }
        }
    }

    /** Numbers become 10, 20, 30 in their order: all of them, or those too large for an index. */
    private void roundValues() {
        for (int smallest : new int[] {Integer.MIN_VALUE, 1, best.before().size() + 2}) {
            List<Integer> numbers =
                    best.trial().arguments().stream()
                            .filter(one -> one instanceof Integer number && number >= smallest)
                            .map(Integer.class::cast)
                            .distinct()
                            .sorted()
                            .toList();
            rewrite(
                    one ->
                            one != null && numbers.contains(one)
                                    ? (Object) (10 * (numbers.indexOf(one) + 1))
                                    : one);
        }
    }

    /** Each argument in turn: everywhere that it stands, or else only in one place. */
    private void simplifyArguments() {
        Recipe setUp = best.trial().setUp();
        if (setUp != null && setUp.length() > LONGEST_VARIED) {
            return;
        }
        for (int at = 0; at < best.trial().arguments().size(); at++) {
            Object argument = best.trial().arguments().get(at);
            for (Object simpler : simpler(argument)) {
                int[] left = {at};
                if (rewrite(one -> Objects.equals(one, argument) ? simpler : one)
                        || rewrite(one -> left[0]-- == 0 ? simpler : one)) {
                    break;
                }
            }
        }
    }

    private List<?> simpler(Object argument) {
        List<Object> simpler = new ArrayList<>();
        if (argument instanceof Group group) {
            int width = group.isMap() ? 2 : 1;
            for (int at = 0; at < group.cells().size(); at += width) {
                List<Object> cells = new ArrayList<>(group.cells());
                cells.subList(at, at + width).clear();
                simpler.add(new Group(group.type(), cells));
            }
        } else if (argument instanceof Sibling sibling) {
            for (int at = 1; at < sibling.recipe().length(); at++) {
                List<Move> moves = new ArrayList<>(sibling.recipe().moves());
                moves.remove(at);
                simpler.add(new Sibling(new Recipe(moves)));
            }
        } else if (argument instanceof Integer number) {
            List<Object> taken = best.trial().arguments();
            IntStream.iterate(10, round -> round + 10)
                    .filter(round -> !taken.contains(round))
                    .limit(1)
                    .forEach(simpler::add);
            simpler.addAll(List.of(number / 10 * 10, number / 10 * 10 + 10, 1, -1));
        }
        return simpler;
    }

    private boolean rewrite(UnaryOperator<Object> change) {
        return attempt(best.trial().rewritten(change));
    }

    private boolean attempt(Trial trial) {
        Run run = plays++ < MOST_PLAYS ? player.play(trial) : null;
        boolean isBetter =
                run != null
                        && run.cost() < best.cost()
                        && Arrays.stream(run.features()).filter(needed::contains).count()
                                == needed.size();
        best = isBetter ? run : best;
        return isBetter;
    }
}
