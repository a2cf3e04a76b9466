package esg.search;

import esg.execution.Threw;
import esg.observation.Digest;
import esg.states.FurtherCalls;
import esg.types.Operation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Phase 2: runs a candidate on new objects, case after case, and looks for a difference. */
final class Refuter {
    /** About how many cases are followed by further calls. A large one is less likely to be. */
    private static final int FOLLOWED = 400,
            FOLLOWED_IF_HIDDEN = 1000,
            SPARE_FOLLOWINGS = 150,
            SMALL = 20;

    private final Survey survey;
    private final Operation target;
    private final Cases cases;

    /** A case that has refuted one candidate is likely to refute the next. */
    private final List<Case> counterexamples = new ArrayList<>();

    private final Set<Case> followed = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Random random = new Random(0);

    /**
     * How many more times the present body is followed where it differs inside, in any case at all.
     * So one that seldom differs is always followed. One that only counts its changes otherwise is
     * not.
     */
    private int spareFollowings;

    Refuter(Cases cases) {
        this.cases = cases;
        survey = cases.survey;
        target = cases.target;
        int wanted =
                survey.hasHiddenState() || !target.onResult.isEmpty()
                        ? FOLLOWED_IF_HIDDEN
                        : FOLLOWED;
        for (List<Case> list : List.of(cases.returning, cases.throwing)) {
            for (Case one : list) {
                if (random.nextInt(list.size()) * (one.size() > SMALL ? 2 : 1) < wanted
                        || survey.full().contains(one.state)) {
                    followed.add(one);
                }
            }
        }
    }

    /** A case in which the target returns and `body` does something else; null if there is none. */
    Case counterexample(Body body) {
        spareFollowings = spareFollowingsFor(body);
        for (int i = 0; i < counterexamples.size(); i++) {
            if (!agrees(body, counterexamples.get(i))) {
                Collections.swap(counterexamples, i, i / 2);
                return counterexamples.get(i / 2);
            }
        }
        for (Case one : cases.returning) {
            if (!agrees(body, one)) {
                counterexamples.add(one);
                return one;
            }
        }
        return null;
    }

    /** What `body` does where the target throws: "same", "differs" or "never". */
    String whenTargetThrows(Body body) {
        if (cases.throwing.isEmpty()) {
            return "never";
        }
        spareFollowings = spareFollowingsFor(body);
        return cases.throwing.stream().allMatch(one -> agrees(body, one)) ? "same" : "differs";
    }

    /** Reading the object graph is the largest cost. Between mere queries the sample will do. */
    private int spareFollowingsFor(Body body) {
        Stream<Operation> called =
                Stream.concat(Stream.of(target), body.calls().stream().map(Body.Call::operation));
        return called.anyMatch(method -> method.writes || method.mutates) ? SPARE_FOLLOWINGS : 0;
    }

    private boolean agrees(Body body, Case one) {
        cases.deadline.check();
        try {
            Run run = one.run(body);
            if (one.isForeign && body.casts()) {
                // The cast as it is written throws here, but one to a type variable would not.
                if (one.threw != null) {
                    return one.threw.type == ClassCastException.class;
                }
                if (run.threw() != null && run.threw().type == ClassCastException.class) {
                    return true;
                }
            }
            if ((run.threw() == null) != (one.threw == null)) {
                return false;
            }
            boolean looksInside = followed.contains(one) || spareFollowings > 0;
            long inside = looksInside ? run.inside() : 0;
            if (run.shown(survey) != one.shown || !isSameObject(run.result(), one)) {
                return false;
            }
            if (!looksInside) {
                return survey.observers().glance(run.receiver()) == one.glance;
            }
            one.inside = one.inside == null ? one.run(cases.original).inside() : one.inside;
            if (survey.isGraphComplete() && inside == one.inside) {
                return true;
            }
            spareFollowings--;
            if (!survey.isGraphComplete() || !one.verdicts.containsKey(inside)) {
                one.verdicts.put(inside, behavesAlike(body, run, one));
            }
            return one.verdicts.get(inside);
        } catch (Threw threw) {
            return false;
        }
    }

    /** If the target gives the very element that it holds, an equal one will not do. */
    private boolean isSameObject(Object result, Case one) throws Threw {
        // For a factory, the class is often all that tells its result from another's.
        if ((target.result.raw() == Object.class || target.isStatic())
                && result != null
                && result.getClass() != one.resultClass) {
            return false;
        }
        return target.result.variable() == null
                || result == one.value
                || one.run(cases.original).result() != one.value;
    }

    private boolean behavesAlike(Body body, Run run, Case one) throws Threw {
        if (survey.observers().glance(run.receiver()) != one.glance) {
            return false;
        }
        if (one.walks == null) {
            one.look = survey.observers().look(one.run(cases.original).receiver());
            List<FurtherCalls.Walk> walks = survey.further().plan(one.state, one.call, random);
            one.afterWalks = new long[walks.size()];
            for (int i = 0; i < walks.size(); i++) {
                one.afterWalks[i] = after(walks.get(i), cases.original, one);
            }
            one.walks = walks;
        }
        for (int i = 0; i < one.walks.size(); i++) {
            if (after(one.walks.get(i), body, one) != one.afterWalks[i]) {
                return false;
            }
        }
        return survey.observers().look(run.receiver()) == one.look;
    }

    /**
     * The result and the arguments are looked at last, when a view has changed and a copy has not.
     */
    private long after(FurtherCalls.Walk walk, Body body, Case one) throws Threw {
        Run run = one.run(body);
        if (walk.isOnResult() && run.result() == null) {
            return 0;
        }
        return Digest.mix(
                survey.further().take(walk, run.instance(), run.result(), one.state.recipe()),
                run.shown(survey));
    }
}
