package esg.search;

import esg.execution.Move;
import esg.execution.Threw;
import esg.observation.State;
import esg.states.Deadline;
import esg.types.Nullable;
import esg.types.Operation;
import esg.values.Arguments;
import esg.values.Sibling;
import esg.values.Values;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** The cases of one target: hard ones that are the same for every seed, and random ones. */
public final class Cases {
    private static final int SMALL = 8,
            LARGE = 70,
            STATES_FOR_HARD_VALUES = 10,
            FEWEST_RETURNING = 300;
    private static final int DRAWS_IF_FULL = 60, MOST_BLOCKED = 50;
    public final List<Case> returning = new ArrayList<>(), throwing = new ArrayList<>();

    /** The search reads these too. `original` just calls the target. */
    final Survey survey;

    final Operation target;
    final Body original;
    final Deadline deadline;
    private final Set<List<Integer>> blocked = new HashSet<>();
    private int waits;

    public Cases(Survey survey, Operation target, long seed, Deadline deadline) {
        this.survey = survey;
        this.target = target;
        this.original = Body.calling(target);
        this.deadline = deadline;
        Random fixed = new Random(0), seeded = new Random(~seed);
        for (State state : survey.states()) {
            Set<Move> calls = new HashSet<>();
            int draws =
                    state.recipe().length() <= SMALL
                            ? 1 + target.arity()
                            : state.recipe().length() <= LARGE ? 2 : 1;
            for (int draw = 0;
                    draw < (survey.full().contains(state) ? DRAWS_IF_FULL : draws);
                    draw++) {
                Move call = survey.arguments().aimed(target, state, draw == 1 ? seeded : fixed);
                if (calls.add(call)) {
                    add(state, call);
                }
            }
        }
        List<State> small =
                survey.states().stream().filter(state -> state.recipe().length() <= SMALL).toList();
        for (State state : target.arity() == 0 ? List.<State>of() : survey.tiny()) {
            Move pattern = survey.arguments().aimed(target, state, fixed);
            // There are many states with a few tiny values, but only one of each larger size.
            int length = state.recipe().length(), most = length <= 2 ? 64 : length <= 5 ? 6 : 20;
            for (Move call : survey.arguments().tiny(pattern, position -> true, 4, most, fixed)) {
                add(state, call);
            }
        }
        addOwnValues(small, fixed);
        addHardValues(small, fixed);
        for (int draw = 0;
                draw < 20 * FEWEST_RETURNING
                        && returning.size() < FEWEST_RETURNING
                        && target.arity() > 0;
                draw++) {
            State state = Arguments.pick(small, seeded);
            add(state, survey.arguments().aimed(target, state, seeded));
        }
        returning.sort(Comparator.comparing(Case::size));
    }

    /** A hard value of the last call that built the state, in each place that takes it. */
    private void addOwnValues(List<State> small, Random random) {
        Arguments arguments = survey.arguments();
        for (State state : small) {
            Move last = state.recipe().last();
            for (int i = 0; i < target.arity(); i++) {
                List<Object> hard =
                        Values.hard(arguments.narrowed(target.parameters.get(i), random));
                for (Object value : last.arguments()) {
                    if (hard.contains(value)) {
                        Move call = arguments.aimed(target, state, random);
                        add(state, Arguments.withValuesOf(last, call));
                        add(state, call.with(i, Values.copy(value)));
                    }
                }
            }
        }
    }

    /**
     * Each hard value in each place. An `Object` parameter is also given objects of other classes.
     */
    private void addHardValues(List<State> small, Random random) {
        for (int round = 0; round < STATES_FOR_HARD_VALUES; round++) {
            State state = small.get(round * small.size() / STATES_FOR_HARD_VALUES);
            for (int i = 0; i < target.arity(); i++) {
                List<Object> hard =
                        Values.hard(survey.arguments().narrowed(target.parameters.get(i), random));
                if (target.parameters.get(i).raw() == Object.class) {
                    hard.addAll(
                            List.of(
                                    "a",
                                    1,
                                    1L,
                                    new Sibling(state.recipe()),
                                    new Sibling(Arguments.pick(small, random).recipe())));
                }
                for (Object value : hard) {
                    add(state, survey.arguments().aimed(target, state, random).with(i, value));
                }
            }
        }
    }

    /** Whether the target changes nothing, and gives the same wherever it returns. */
    public boolean isConstant() throws Threw {
        if (target.mutates || target.result.isVoid() && target.arity() > 0) {
            return false; // The latter acts on an argument, as `forEach` does.
        }
        Set<Long> results = new HashSet<>();
        for (int at = 0; at < returning.size() && results.size() < 2; at++) {
            Run run = returning.get(at).run(original);
            results.add(survey.shown(run.result(), run.receiver()));
        }
        return results.size() == 1;
    }

    public boolean blocksTooOften() {
        return waits > MOST_BLOCKED;
    }

    /** The case, or null if it cannot be run. */
    public @Nullable Case add(State state, Move call) {
        deadline.check();
        // A target that blocks costs a wait each time, so a state of the same size is not tried
        // again.
        if (blocksTooOften()
                || !state.landmarks().isEmpty() && blocked.contains(state.landmarks())) {
            return null;
        }
        int blockedCalls = target.blockedCalls;
        Case one;
        try {
            one = new Case(survey, original, state, call);
        } catch (Threw threw) {
            return null;
        }
        if (target.blockedCalls > blockedCalls) {
            blocked.add(state.landmarks());
            waits++;
        }
        if (one.threw != null && one.threw.isTooCostly()) {
            return null;
        }
        (one.threw == null ? returning : throwing).add(one);
        return one;
    }
}
