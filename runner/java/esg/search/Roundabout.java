package esg.search;

import esg.execution.Instance;
import esg.execution.Threw;
import esg.observation.Digest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells the bodies that a person would want from those that are true but take a detour. */
public final class Roundabout {
    private static final int SAMPLE = 120, LARGEST = 20;

    private final Survey survey;
    private final Body original;
    private final List<Case> sample = new ArrayList<>();
    private final Set<List<Object>> listed = new HashSet<>();
    private final List<Body> direct = new ArrayList<>();

    public Roundabout(Cases cases) {
        survey = cases.survey;
        original = cases.original;
        List<Case> small =
                cases.returning.stream()
                        .filter(one -> one.size() <= LARGEST && !one.isForeign)
                        .toList();
        for (int i = 0; i < Math.min(SAMPLE, small.size()); i++) {
            sample.add(small.get(i * small.size() / Math.min(SAMPLE, small.size())));
        }
    }

    /**
     * Ask about the shortest first: of bodies that differ only by a synonym, the first is direct.
     */
    public boolean test(Body body) throws Threw {
        boolean isRoundabout =
                body.calls().stream().anyMatch(this::asksACopyOfTheReceiver)
                        || padsADirectOne(body)
                        || writesBack(body)
                        || undoes(body)
                        || !listed.add(meaning(body));
        if (!isRoundabout) {
            direct.add(body);
        }
        return isRoundabout;
    }

    /** As `subList(0, size()).indexOf(p0) >= 0` pads `indexOf(p0) >= 0`. */
    private boolean padsADirectOne(Body body) {
        List<String> names = names(body);
        return names.size() > 2
                && direct.stream()
                        .map(Roundabout::names)
                        .anyMatch(
                                shorter ->
                                        !shorter.isEmpty()
                                                && shorter.size() < names.size()
                                                && names.containsAll(shorter));
    }

    /** As in `replace(p0, get(p0))`, where the target changes nothing. */
    private boolean writesBack(Body body) {
        return !original.calls().get(0).operation().mutates
                && body.calls().size() > 1
                && body.calls().stream().anyMatch(call -> call.operation().mutates);
    }

    private static List<String> names(Body body) {
        return body.calls().stream().map(call -> call.operation().name()).toList();
    }

    /**
     * As in `descendingMap().get(p0)`, which is the target once more, and in `clone().pollFirst()`.
     */
    private boolean asksACopyOfTheReceiver(Body.Call call) {
        Body.Call target = original.calls().get(0);
        Class<?> owner = call.operation().owner.raw(), type = survey.subject().type.raw();
        boolean isTarget =
                call.operation().name().equals(target.operation().name())
                        && call.arguments().equals(target.arguments());
        return call.on() != 0 && owner.isAssignableFrom(type) && (isTarget || !owner.isInterface());
    }

    /** Whether it typically changes something only to change it back. */
    private boolean undoes(Body body) throws Threw {
        int changing = 0, undoing = 0;
        for (Case one : sample) {
            Object start = new Instance(one.state.recipe()).receiver;
            List<Object> before = survey.observers().contents(start),
                    after = survey.observers().contents(one.run(original).receiver());
            List<Long> glances = new ArrayList<>(List.of(survey.observers().glance(start)));
            boolean undoes = false;
            for (int count = 1; count <= body.calls().size(); count++) {
                Object receiver = one.run(body.upTo(count)).receiver();
                long glance = survey.observers().glance(receiver);
                if (glance != glances.get(glances.size() - 1)) {
                    undoes |=
                            glances.contains(glance)
                                    || overshoots(
                                            survey.observers().contents(receiver), before, after);
                    glances.add(glance);
                }
            }
            changing += glances.size() > 1 ? 1 : 0;
            undoing += undoes ? 1 : 0;
        }
        return 2 * undoing > changing;
    }

    /** Whether there is more of an element, or less, than both at the start and at the end. */
    private static boolean overshoots(List<?> now, List<?> before, List<?> after) {
        Set<Object> elements = new HashSet<>(now);
        elements.addAll(before);
        for (Object element : elements) {
            int count = Collections.frequency(now, element);
            if ((count - Collections.frequency(before, element))
                            * (count - Collections.frequency(after, element))
                    > 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * The same for bodies whose calls, in any order, have the same effects and the same used
     * results. That would be so of any two single calls, so those must also have the same
     * arguments. A call that just passes the parameters on is itself a synonym of the target, and
     * always worth listing.
     */
    private List<Object> meaning(Body body) throws Threw {
        List<Long> effects = new ArrayList<>();
        for (int count = 1; count <= body.calls().size(); count++) {
            long hash = 0;
            for (Case one : sample) {
                Run run = one.run(body.upTo(count));
                hash = Digest.mix(hash, survey.observers().glance(run.receiver()));
                hash =
                        count < body.calls().size() && body.usesResultOf(count - 1)
                                        || isCompared(body)
                                ? Digest.mix(hash, run.shown(survey))
                                : hash;
            }
            effects.add(hash);
        }
        Collections.sort(effects);
        List<Object> meaning = new ArrayList<>(effects);
        if (body.calls().size() == 1 && !isCompared(body)) {
            Body.Call call = body.calls().get(0);
            meaning.add(call.arguments());
            boolean passesOn =
                    call.arguments().stream()
                            .allMatch(term -> term.isSlot() || term.kind() == Term.Kind.CAST);
            meaning.add(passesOn ? call.operation() : "");
        }
        return meaning;
    }

    private static boolean isCompared(Body body) {
        return body.returns() != null && body.returns().isComparison();
    }
}
