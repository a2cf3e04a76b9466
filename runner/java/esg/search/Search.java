package esg.search;

import esg.execution.Guard;
import esg.states.Deadline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The search for one target. It alternates between finding candidates and refuting them. */
public final class Search {
    /** Every prefix is run in every leading case, so they must be few and small. */
    private static final int MOST_LEADING = 16, LARGEST_LEADING = 140;

    private final Machine machine;
    private final Cases cases;
    private final Refuter refuter;
    private final List<Enumeration.Goal> leading = new ArrayList<>();
    private final Map<Body, Boolean> verdicts = new HashMap<>();

    /** The bodies that no case has refuted, each with what it does where the target throws. */
    public final Map<Body, String> found = new LinkedHashMap<>();

    private int searched = -1;

    public Search(Machine machine, Cases cases, List<Case> scenarios) {
        this.machine = machine;
        this.cases = cases;
        refuter = new Refuter(cases);
        scenarios.stream()
                .map(one -> Enumeration.Goal.of(one, machine))
                .filter(goal -> goal != null)
                .forEach(leading::add);
    }

    /** Tries the bodies with one more call. False if time ran out. */
    public boolean deepen() {
        try {
            // Prefixes that behaved alike may differ on a counterexample, so then it starts over.
            for (int known = 0; known < leading.size(); ) {
                known = leading.size();
                enumeration(List.copyOf(leading))
                        .ofLength(
                                searched + 1,
                                body -> found.computeIfAbsent(body, refuter::whenTargetThrows));
            }
            searched++;
            return true;
        } catch (Deadline.Passed passed) {
            return false;
        } finally {
            Guard.rest();
        }
    }

    private Enumeration enumeration(List<Enumeration.Goal> goals) {
        return new Enumeration(machine, cases, goals, this::holds);
    }

    private boolean holds(Body body) {
        if (!verdicts.containsKey(body)) {
            Case counterexample = refuter.counterexample(body);
            verdicts.put(body, counterexample == null);
            if (counterexample != null) {
                learn(counterexample, body);
            }
        }
        return verdicts.get(body);
    }

    /** A counterexample leads from now on, if it shows the machine something new. */
    private void learn(Case counterexample, Body body) {
        if (leading.size() >= MOST_LEADING
                || counterexample.size() > LARGEST_LEADING
                || counterexample.isForeign) {
            return;
        }
        Enumeration.Goal goal = Enumeration.Goal.of(counterexample, machine);
        if (goal == null) {
            return;
        }
        Enumeration known = enumeration(leading), news = enumeration(List.of(goal));
        if (news.rulesOut(body) && !known.rulesOut(body)
                || news.endsElsewhere(body) && !known.endsElsewhere(body)) {
            leading.add(goal);
        }
    }

    /** The number of calls up to which every body has been tried. */
    public int searched() {
        return searched;
    }

    public int candidates() {
        return verdicts.size();
    }

    public int refuted() {
        return (int) verdicts.values().stream().filter(holds -> !holds).count();
    }
}
