package esg.search;

import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.State;
import esg.states.Growth;
import esg.states.Refusal;
import esg.states.Survey;
import esg.types.Operation;
import esg.values.Group;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;

/** The cases that a search starts from. */
final class Scenarios {
    private static final int STATES = 3, DRAWS = 40, MOST = 4, MOST_STORED = 2;

    private final Survey survey;

    /** The same for every target, so that the machine has most of their steps already. */
    private final List<State> states = new ArrayList<>();

    private final long seed;

    Scenarios(Survey survey, int fewest, int most, boolean isDistinct, long seed) throws Threw {
        this.survey = survey;
        this.seed = seed;
        Random random = new Random(seed);
        for (int i = 0; i < STATES && !survey.fillers.isEmpty(); i++) {
            IntSupplier numbers = isDistinct ? Growth.distinct(random) : () -> random.nextInt(4);
            int size = fewest + random.nextInt(most - fewest + 1);
            Growth growth =
                    new Growth(survey.starts.get(0))
                            .fill(survey.fillers.get(0), size, survey.arguments, numbers, random);
            states.add(new State(growth.recipe(), survey.observers.landmarks(growth.receiver())));
        }
    }

    /** One for each kind of outcome. One in which the target changes something comes first. */
    List<Case> generated(Operation target, Cases cases) throws Threw, Refusal {
        Random random = new Random(seed);
        List<Case> candidates = new ArrayList<>();
        for (State state : states) {
            Set<Move> calls = new HashSet<>();
            for (int draw = 0; draw < DRAWS; draw++) {
                Move call = survey.arguments.aimed(target, state, random);
                Case one = calls.add(call) ? cases.add(state, call) : null;
                if (one != null && one.threw == null) {
                    candidates.add(one);
                }
            }
        }
        cases.returning.stream()
                .filter(one -> !one.isForeign)
                .limit(candidates.isEmpty() ? Long.MAX_VALUE : 1)
                .forEach(candidates::add);
        List<Case> chosen = new ArrayList<>();
        Set<List<Object>> kinds = new HashSet<>();
        for (Case one : candidates) {
            boolean changes =
                    one.glance
                            != survey.observers.glance(new Instance(one.state.recipe()).receiver);
            Object result = one.value instanceof Boolean ? one.value : one.resultClass == null;
            if (chosen.size() < MOST && kinds.add(List.of(changes, result, one.size() == 1))) {
                chosen.add(changes ? 0 : chosen.size(), one);
            }
        }
        return chosen;
    }

    /** All become cases, and the first few lead. A script is a creator, calls, and the target. */
    List<Case> stored(List<List<Move>> scripts, Cases cases) throws Refusal {
        List<Case> returning = new ArrayList<>();
        for (List<Move> script : scripts) {
            State state = new State(new Recipe(script.subList(0, script.size() - 1)), List.of());
            Case one = cases.add(state, script.get(script.size() - 1));
            if (one != null && one.threw == null && returning.size() < MOST_STORED) {
                returning.add(one);
            }
        }
        return returning;
    }

    /** An argument of a stored scenario, in a form that each replay can have for itself. */
    static Object argument(Object object) {
        List<Object> cells = new ArrayList<>();
        if (object instanceof Map<?, ?> map) {
            map.forEach(
                    (key, value) -> {
                        cells.add(key);
                        cells.add(value);
                    });
        } else if (object instanceof Collection<?> collection) {
            cells.addAll(collection);
        } else if (object != null && object.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(object); i++) {
                cells.add(Array.get(object, i));
            }
        } else {
            return object;
        }
        return new Group(object.getClass(), cells);
    }
}
