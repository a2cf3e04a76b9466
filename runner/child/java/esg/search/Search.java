package esg.search;

import esg.execution.Guard;
import esg.execution.Threw;
import esg.states.Deadline;
import esg.states.Survey;
import esg.types.Operation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The search for one target. It alternates between finding candidates and refuting them. */
public final class Search {
    /** Every prefix is run in every leading case, so they must be few and small. */
    private static final int MOST_LEADING = 16, LARGEST_LEADING = 140;

    /** A body that no case has refuted. */
    public record Finding(
            List<String> lines, int calls, boolean isRoundabout, String whenTargetThrows) {}

    private final Survey survey;
    private final Machine machine;
    private final Operation target;
    private final Deadline deadline;
    private final Cases cases;
    private final Refuter refuter;
    private final List<Enumeration.Goal> leading = new ArrayList<>();
    private final Map<Body, Boolean> verdicts = new HashMap<>();

    /** Each with what it does where the target throws. */
    private final Map<Body, String> found = new LinkedHashMap<>();

    private int searched = -1;

    public Search(
            Survey survey,
            Machine machine,
            Operation target,
            Cases cases,
            List<Case> scenarios,
            Deadline deadline) {
        this.survey = survey;
        this.machine = machine;
        this.target = target;
        this.cases = cases;
        this.deadline = deadline;
        refuter = new Refuter(survey, target, cases, deadline);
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
            for (Operation other : survey.subject.methods) {
                boolean isAlike =
                        other.parameters.equals(used.parameters)
                                && other.result.equals(used.result)
                                && other.mutates == used.mutates;
                if (isAlike && Language.mayCall(other, target)) {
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
        return new Enumeration(survey, machine, target, goals, this::holds, deadline);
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

    /** The shortest first. */
    public List<Finding> findings() throws Threw {
        Map<Body, List<String>> lines = new HashMap<>();
        found.keySet().forEach(body -> lines.put(body, new BodyPrinter(body).lines()));
        List<Body> bodies = new ArrayList<>(found.keySet());
        bodies.sort(
                Comparator.comparing((Body body) -> body.calls().size())
                        .thenComparing(Body::casts)
                        .thenComparing(
                                body ->
                                        body.calls().stream()
                                                .noneMatch(
                                                        call ->
                                                                call.operation()
                                                                        .name()
                                                                        .equals(target.name())))
                        .thenComparing(body -> String.join("", lines.get(body)).length())
                        .thenComparing(body -> lines.get(body).toString()));
        Roundabout roundabout = new Roundabout(survey, target, cases.returning);
        Set<List<String>> written = new HashSet<>();
        List<Finding> findings = new ArrayList<>();
        for (Body body : bodies) {
            if (written.add(lines.get(body))) {
                findings.add(
                        new Finding(
                                lines.get(body),
                                body.calls().size(),
                                roundabout.test(body),
                                found.get(body)));
            }
        }
        return findings;
    }

    /** The number of calls up to which every body has been tried. */
    public int searched() {
        return searched;
    }

    public int states() {
        return cases.returning.size();
    }

    public int candidates() {
        return verdicts.size();
    }

    public int refuted() {
        return (int) verdicts.values().stream().filter(holds -> !holds).count();
    }
}
