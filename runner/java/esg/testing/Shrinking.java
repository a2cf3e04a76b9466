package esg.testing;

import static esg.testing.Repertoire.LONGEST_VARIED;

import esg.execution.Move;
import esg.execution.Recipe;
import esg.observation.State;
import esg.states.Deadline;
import esg.trials.Noticing;
import esg.trials.Plainness;
import esg.trials.Player;
import esg.trials.Run;
import esg.trials.Trial;
import esg.trials.Vetting;
import esg.types.JavaType;
import esg.types.Operation;
import esg.values.Constant;
import esg.values.Constructed;
import esg.values.Group;
import esg.values.JdkValues;
import esg.values.Match;
import esg.values.Pool;
import esg.values.Sibling;
import esg.values.Stub;
import esg.values.Values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a run plainer, step by step, as long as it keeps the features that it was chosen for. */
final class Shrinking {
    private static final int MOST_PLAYS = 600;

    /** So many of the first states are tried in place of each test's own. */
    private static final int PLAINEST = 6;

    /** In plainness: what a list of elements may cost beyond the calls that add them. */
    private static final int GROUP = 20;

    private final Player player;
    private final Pool pool;
    private final List<Recipe> plainest;
    private Deadline deadline;
    private Set<Integer> needed;
    private Run best;
    private int plays;

    Shrinking(Repertoire repertoire) {
        player = repertoire.player;
        pool = repertoire.arguments.pool;
        Stream<Recipe> states = repertoire.states.stream().map(State::recipe);
        if (player.hasOrdinaryClass()) { // A container's come in the right order.
            states = states.sorted(Comparator.comparing(Plainness::cost));
        }
        plainest = states.distinct().limit(PLAINEST).toList();
    }

    /** After the `deadline`, the run stays as it is. */
    Run of(Run run, Set<Integer> needed, Deadline deadline) {
        this.needed = needed;
        this.deadline = deadline;
        best = run;
        plays = 0;
        for (Run last = null; last != best; ) {
            last = best;
            dropSteps();
            dropSetUp();
            replaceSetUp();
            replaceCreator();
            roundValues(0);
            replaceNulls();
            simplifyArguments();
        }
        plays = 0;
        roundValues(1);
        if (player.isBrief()) {
            foldSetUp();
        }
        return best;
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

    /** The same steps may show as much in one of the plainest states. */
    private void replaceSetUp() {
        for (Recipe plain : best.trial().setUp() == null ? List.<Recipe>of() : plainest) {
            attempt(best.trial().after(plain));
        }
    }

    /** By one that takes only the first of its arguments, or none. */
    private void replaceCreator() {
        for (Operation creator :
                best.trial().setUp() == null ? List.<Operation>of() : player.subject.creators) {
            List<Move> moves = new ArrayList<>(best.trial().setUp().moves());
            Move old = moves.get(0);
            List<JavaType> taken = old.operation().parameters;
            if (creator.arity() < taken.size()
                    && !creator.isForFrameworks()
                    && creator.parameters.equals(taken.subList(0, creator.arity()))) {
                moves.set(0, new Move(creator, Arrays.copyOf(old.arguments(), creator.arity())));
                attempt(best.trial().after(new Recipe(moves)));
            }
        }
    }

    /** A container is made with its elements, in one line. */
    private void foldSetUp() {
        Recipe setUp = best.trial().setUp();
        if (best.before().size() <= 0 || setUp.length() == 1) {
            return;
        }
        List<Object> elements = best.before().observations().get(0).shown().leaves();
        for (Operation creator : player.subject.creators) {
            if (creator.arity() == 1
                    && creator.parameters.get(0).raw() == Collection.class
                    && elements.size() == best.before().size()) {
                Move creation = new Move(creator, new Group(ArrayList.class, elements));
                attempt(best.trial().after(new Recipe(List.of(creation))), GROUP);
            }
        }
    }

    /** Numbers become 10, 20, 30: all of them, or those too large for an index. */
    private void roundValues(int leeway) {
        for (long smallest : new long[] {Long.MIN_VALUE, 1, best.before().size() + 2}) {
            if (attempt(Rounding.inTurn(best.trial(), smallest), leeway)) {
                return;
            }
            attempt(Rounding.inOrder(best.trial(), smallest), leeway);
        }
    }

    /** A null that makes no difference would only puzzle. */
    private void replaceNulls() {
        for (int index = 0; pool != null && index < best.trial().steps().size(); index++) {
            for (int at = 0; at < best.trial().steps().get(index).move().arguments().length; at++) {
                Move move = best.trial().steps().get(index).move();
                JavaType type = move.operation().parameters.get(at);
                for (Object plain : move.arguments()[at] == null ? plainFor(type) : List.of()) {
                    attempt(best.trial().replacing(index, move.with(at, plain)));
                }
            }
        }
    }

    private List<Object> plainFor(JavaType type) {
        Class<?> values = Values.classFor(type);
        return values == null
                ? plainestOf(type)
                : List.of(Values.numbered(values, 10), Values.numbered(values, 0));
    }

    /** Each argument in turn: everywhere that it stands, or else only in one place. */
    private void simplifyArguments() {
        Recipe setUp = best.trial().setUp();
        if (setUp != null && setUp.length() > LONGEST_VARIED) {
            return;
        }
        // What holds an argument comes after it, and may do without it.
        for (int next = best.trial().arguments().size() - 1; next >= 0; next--) {
            int at = next;
            List<Object> arguments = best.trial().arguments();
            Object argument = at < arguments.size() ? arguments.get(at) : null;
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
            int width = group.isMap() ? 2 : 1, half = group.cells().size() / width / 2 * width;
            if (half > width) {
                simpler.add(new Group(group.type(), group.cells().subList(0, half)));
                simpler.add(
                        new Group(group.type(), group.cells().subList(half, group.cells().size())));
            }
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
            JavaType type = sibling.recipe().creation().result();
            for (Object plain : plainestOf(type)) {
                List<Move> moves = new ArrayList<>(sibling.recipe().moves());
                moves.set(0, Pool.recipeOf(plain, type).creation());
                simpler.add(new Sibling(new Recipe(moves)));
            }
            if (player.hasOrdinaryClass() && type.equals(player.subject.type)) {
                plainest.forEach(recipe -> simpler.add(new Sibling(recipe)));
            }
        } else if (argument instanceof Stub stub) {
            simpler.add(null);
            pool.objectsOf(stub.stubbing().type()).stream()
                    .filter(Constructed.class::isInstance)
                    .limit(3)
                    .forEach(simpler::add);
            stub.answers().keySet().forEach(number -> simpler.add(stub.answering(number, null)));
        } else if (argument instanceof Match match && !(match.hit() instanceof Boolean)) {
            simpler.addAll(Arrays.asList(match.hit(), match.miss()));
        } else if (argument instanceof String text && text.length() == 1) {
            List<Object> taken = best.trial().arguments();
            Stream<String> letters = Stream.of(Plainness.ALPHABET.split(""));
            letters.filter(letter -> !taken.contains(letter)).limit(1).forEach(simpler::add);
        } else if (argument instanceof String text && text.length() > 1) {
            simpler.addAll(
                    List.of(
                            "a",
                            text.substring(text.length() / 2),
                            text.substring(0, text.length() / 2)));
            simpler.add(
                    Plainness.ALPHABET.substring(
                            0, Math.min(text.length(), Plainness.ALPHABET.length())));
            for (int at = 0; at < text.length() && text.length() < LONGEST_VARIED; at++) {
                simpler.add(text.substring(0, at) + text.substring(at + 1));
            }
        } else if (argument instanceof Constructed made && made.isJdkValue()) {
            simpler.addAll(JdkValues.of(made.creation().result().raw()));
        } else if (argument instanceof Constructed made) {
            simpler.addAll(plainestOf(made.creation().result()));
            if (made.creation().operation().isIdentity()
                    && made.creation().arguments()[0] instanceof Sibling sibling
                    && made.creation().then() == null
                    && sibling.recipe().length() == 1) {
                simpler.add(new Constructed(sibling.recipe().creation()));
            }
        } else if (Rounding.isNumber(argument)) {
            List<Object> taken = best.trial().arguments();
            long tens = ((Number) argument).longValue() / 10 * 10, unused = 10;
            while (taken.contains(Rounding.like(argument, unused))) {
                unused += 10;
            }
            for (long number : new long[] {unused, tens, tens + 10, 3, 1, -1}) {
                simpler.add(Rounding.like(argument, number));
            }
        }
        return simpler;
    }

    private List<Object> plainestOf(JavaType type) {
        List<Object> known = pool == null ? List.of() : pool.objectsOf(type);
        return known.stream()
                .filter(
                        one ->
                                one instanceof Constant
                                        || one instanceof Constructed made
                                                && made.creation().result().equals(type))
                .limit(3)
                .toList();
    }

    private boolean rewrite(UnaryOperator<Object> change) {
        return attempt(best.trial().rewritten(change));
    }

    private boolean attempt(Trial trial) {
        return attempt(trial, 0);
    }

    /** With a `leeway` of 1, it is enough if the trial is as plain as the best. */
    private boolean attempt(Trial trial, int leeway) {
        boolean mayBePlainer = Plainness.cost(trial) < best.cost() + leeway;
        Run run =
                mayBePlainer && plays++ < MOST_PLAYS && !deadline.hasPassed()
                        ? player.play(trial)
                        : null;
        boolean isPromising =
                run != null
                        && run.cost() < best.cost() + leeway
                        && lacking(run).allMatch(feature -> feature < 0);
        run = isPromising ? Vetting.of(trial, Noticing.faultsIn(lacking(run)), player) : null;
        if (run != null && lacking(run).count() == 0) {
            best = run;
            return true;
        }
        return false;
    }

    private IntStream lacking(Run run) {
        Set<Integer> lacking = new HashSet<>(needed);
        Arrays.stream(run.features()).forEach(lacking::remove);
        return lacking.stream().mapToInt(feature -> feature).sorted();
    }
}
