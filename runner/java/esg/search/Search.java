package esg.search;

import esg.execution.Guard;
import esg.states.Deadline;
import esg.types.Operation;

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
            List.copyOf(found.keySet()).stream()
                    .filter(body -> body.calls().size() == searched + 1)
                    .forEach(this::addVariants);
            searched++;
            return true;
        } catch (Deadline.Passed passed) {
            return false;
        } finally {
            Guard.rest();
        }
    }

    /**
     * Of prefixes that behave alike only one was extended. So `peek()` has yet to replace
     * `lastElement()`, and two queries have yet to change places.
     */
    private void addVariants(Body body) {
        Enumeration enumeration = enumeration(List.copyOf(leading));
        for (Body variant : variants(body)) {
            if (!found.containsKey(variant)
                    && !enumeration.rulesOut(variant)
                    && enumeration.isMinimal(variant.calls())
                    && holds(variant)) {
                found.put(variant, refuter.whenTargetThrows(variant));
                addVariants(variant);
            }
        }
    }

    private List<Body> variants(Body body) {
        List<Body> variants = new ArrayList<>();
        for (int at = 0; at < body.calls().size() - 1; at++) {
            if (!isPlain(body.calls().get(at))) {
                continue;
            }
            Operation used = body.calls().get(at).operation();
            for (Operation other : cases.survey.subject().methods) {
                boolean isAlike =
                        other.parameters.equals(used.parameters)
                                && other.result.equals(used.result)
                                && other.mutates == used.mutates;
                if (isAlike && Language.mayCall(other, cases.target)) {
                    variants.add(body.with(at, other));
                }
            }
            Body.Call next = body.calls().get(at + 1);
            boolean isIndependent = (next.uses() >> body.firstResult() + at & 1) == 0;
            if (isPlain(next) && isIndependent && !used.mutates && !next.operation().mutates) {
                variants.add(body.swapping(at));
            }
        }
        return variants;
    }

    /** Whether it is a call on the receiver that gives no view. */
    private static boolean isPlain(Body.Call call) {
        return call.on() == 0 && call.operation().onResult.isEmpty();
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
