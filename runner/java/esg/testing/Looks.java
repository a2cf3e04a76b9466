package esg.testing;

import esg.boundary.Comparisons;
import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.Observers;
import esg.observation.Snapshot;
import esg.observation.State;
import esg.types.Nullable;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Rewriting;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;

/** How a test looks at an object of the class, and where it must ignore the order. */
public final class Looks {
    /** A factor that keeps the order of numbers, but not that of their hash buckets. */
    private static final int SPREAD = 37;

    /** The first lists the contents, if any does. */
    public final List<Move> observers = new ArrayList<>();

    /** Those that give single values, for contents that are too many to list. */
    public final List<Move> spare = new ArrayList<>();

    /** How it looks at ordinary objects; null if the class is a container. */
    public @Nullable Properties properties;

    private final Subject subject;
    private final Observers all;
    private final Set<Operation> ordered = new HashSet<>(), hashed = new HashSet<>();

    /** `samples` hold several different values, on which each of `queries` is tried. */
    public Looks(Subject subject, Observers all, List<Operation> queries, List<Recipe> samples) {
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
            List<Integer> other = places(observer, Rewriting.of(sample, Looks::spread));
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
    public boolean isHashed(Operation operation, Object result) {
        if (lists(operation)) {
            return hashed.contains(operation);
        }
        boolean isSorted = result instanceof SortedSet || result instanceof SortedMap;
        boolean isPlainSet = (result instanceof Set || result instanceof Map) && !isSorted;
        return isPlainSet
                || properties == null && !hashed.isEmpty() && hashed.size() >= ordered.size();
    }

    Run.Look take(int on, Object object, Move observer, Instance instance) {
        Comparisons.take();
        try {
            Object result = instance.playOn(object, observer);
            Snapshot shown = Snapshot.of(result, subject, instance);
            return new Run.Look(
                    on,
                    observer,
                    List.of(),
                    shown,
                    isHashed(observer.operation(), result),
                    Comparisons.take());
        } catch (Threw threw) {
            return new Run.Look(
                    on, observer, List.of(), Snapshot.of(threw), false, Comparisons.take());
        }
    }

    Run.Before before(Recipe setUp) throws Threw {
        Instance instance = new Instance(setUp);
        List<Snapshot> answers = new ArrayList<>();
        int size = -1;
        for (Move observer : observers) {
            Snapshot shown = take(Trial.RECEIVER, instance.receiver, observer, instance).shown();
            if (observer.operation().name().equals("size") && shown.value() instanceof Integer n) {
                size = n;
            } else if (answers.isEmpty() && shown.kind() == Snapshot.Kind.ITEMS) {
                size = shown.items().size();
            }
            answers.add(shown);
        }
        List<Run.Look> own = properties == null ? List.of() : properties.ofReceiver(instance);
        return new Run.Before(
                new State(setUp, all.landmarks(instance.receiver)), answers, own, size);
    }
}
