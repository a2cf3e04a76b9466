package esg.trials;

import esg.boundary.Comparisons;
import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.Form;
import esg.observation.Observers;
import esg.observation.Snapshot;
import esg.observation.State;
import esg.types.JavaType;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Rewriting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Observes a container through a few of its methods, and knows where their order is by hash. */
public final class ContentsInspector extends Inspector {
    /** A factor that keeps the order of numbers, but not that of their hash buckets. */
    private static final int SPREAD = 37;

    /** The first lists the contents, if any does. */
    public final List<Move> observers = new ArrayList<>();

    /** Those that give single values, for contents that are too many to list. */
    public final List<Move> spare = new ArrayList<>();

    /** Whether the observers list all that an object holds. Else the class is no container. */
    public boolean isListing;

    private final Subject subject;
    private final Observers all;
    private final Set<Operation> ordered = new HashSet<>(), hashed = new HashSet<>();

    /** `samples` hold several different values, on which each of `queries` is tried. */
    public ContentsInspector(
            Subject subject, Observers all, List<Operation> queries, List<Recipe> samples) {
        this.subject = subject;
        this.all = all;
        for (Operation observer : queries) {
            samples.forEach(sample -> examine(new Move(observer), sample));
        }
        ordered.removeAll(hashed);
    }

    /** An order that changes when the values are spread out, but stay in order, is by hash. */
    private void examine(Move observer, Recipe sample) {
        try {
            List<Integer> order = places(observer, sample);
            List<Integer> other = places(observer, Rewriting.of(sample, ContentsInspector::spread));
            if (order.size() > 2 && sorted(order).equals(sorted(other))) {
                (order.equals(other) ? ordered : hashed).add(observer.operation());
            }
        } catch (Threw threw) {
            // The class does not take the other values, so this sample shows nothing.
        }
    }

    private static List<Integer> sorted(List<Integer> numbers) {
        return numbers.stream().sorted().toList();
    }

    /** For each value that the observer lists, its place among those that the recipe passes. */
    private List<Integer> places(Move observer, Recipe recipe) throws Threw {
        List<Object> given = new Trial(recipe, observer).arguments();
        Instance instance = new Instance(recipe);
        Snapshot shown = Snapshot.of(instance.play(observer), subject, instance);
        return shown.leaves().stream().map(given::indexOf).toList();
    }

    private static Object spread(Object value) {
        if (value instanceof Integer number) {
            return number * SPREAD;
        }
        if (value instanceof Long number) {
            return number * SPREAD;
        }
        if (value instanceof Double number) {
            return number * SPREAD;
        }
        return value instanceof String text ? "k" + text : value;
    }

    /** Whether the observer lists values, in whichever order. */
    public boolean lists(Operation observer) {
        return ordered.contains(observer) || hashed.contains(observer);
    }

    /** What no experiment has covered is taken to be like the class, unless it is a set or map. */
    @Override
    boolean isHashed(Operation operation, Object result) {
        if (lists(operation)) {
            return hashed.contains(operation);
        }
        return super.isHashed(operation, result)
                || !hashed.isEmpty() && hashed.size() >= ordered.size();
    }

    @Override
    Run.Before before(Recipe setUp) throws Threw {
        Instance instance = new Instance(setUp);
        List<Run.Observation> answers = new ArrayList<>();
        int size = -1;
        for (Move observer : observers) {
            Run.Observation answer = take(Trial.RECEIVER, instance.receiver, observer, instance);
            Snapshot shown = answer.shown();
            if (observer.operation().name().equals("size") && shown.value() instanceof Integer n) {
                size = n;
            } else if (answers.isEmpty() && shown.kind() == Snapshot.Kind.ITEMS) {
                size = shown.items().size();
            }
            answers.add(answer);
        }
        return new Run.Before(new State(setUp, all.landmarks(instance.receiver)), answers, size);
    }

    /** The tests of other targets start from an empty object anyway. */
    @Override
    boolean mayFollow(Trial trial, Move move, Object object, JavaType on) {
        Move first = trial.call();
        return on != null && object.getClass() != subject.type.raw()
                || !first.operation().creates
                || !Arrays.stream(first.arguments()).allMatch(Form::isValue);
    }

    @Override
    boolean opens(JavaType type, Object result, Instance instance) {
        return type.raw() == subject.type.raw() && !observers.isEmpty();
    }

    @Override
    boolean observe(Playing playing) {
        boolean changes = observeReceiver(playing);
        for (int at = 0; at < playing.results.size(); at++) {
            JavaType type = playing.outcomes.get(at).type();
            Object result = playing.results.get(at);
            if (type != null && opens(type, result, playing.instance)) {
                for (Move observer : observers) {
                    playing.observations.add(take(at, result, observer, playing.instance));
                }
            } else {
                playing.observeView(at, changes);
            }
        }
        return changes;
    }

    /**
     * The contents, which are enough after a mere query, and all else that has changed. If they are
     * too many to list, all else.
     */
    private boolean observeReceiver(Playing playing) {
        Instance instance = playing.instance;
        List<Run.Observation> old = playing.before.observations();
        boolean mayChange =
                playing.trial.steps().stream().anyMatch(step -> step.move().operation().mutates);
        boolean changes = false, isUnseen = false;
        for (int at = 0; at < old.size() && (at == 0 || mayChange || changes); at++) {
            Run.Observation now =
                    take(Trial.RECEIVER, instance.receiver, observers.get(at), instance);
            boolean differs = !now.shown().equals(old.get(at).shown());
            changes |= differs;
            isUnseen |= at == 0 && now.shown() == Snapshot.OBJECT;
            if (at == 0 || differs || isUnseen) {
                playing.observations.add(now);
            }
        }
        for (Move observer : isUnseen && mayChange ? spare : List.<Move>of()) {
            playing.observations.add(take(Trial.RECEIVER, instance.receiver, observer, instance));
        }
        return changes;
    }

    private Run.Observation take(int on, Object object, Move observer, Instance instance) {
        Comparisons.take();
        Snapshot shown;
        boolean isHashed = false;
        try {
            Object result = instance.playOn(object, observer);
            shown = Snapshot.of(result, subject, instance);
            isHashed = isHashed(observer.operation(), result);
        } catch (Threw threw) {
            shown = Snapshot.of(threw);
        }
        return new Run.Observation(
                on, observer, List.of(), shown, isHashed, Comparisons.take(), false);
    }
}
