package esg.observation;

import esg.execution.Guard;
import esg.execution.Threw;
import esg.types.Nullable;
import esg.types.Operation;
import esg.types.Subject;

import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A way to count the elements of an object, or to list them. Either may use the object up. */
public record Measure(Way way, @Nullable Operation query, Set<String> places, int copies) {
    public enum Way {
        /** What the query gives. */
        NUMBER,
        /** The items of its result; without a query, those of the object itself. */
        ITEMS,
        /** What it gives call after call, until it fails or gives null. */
        DRAIN,
        /** The given values that lie in the fields `places`, each in `copies` of them. */
        GRAPH
    }

    private static final Object[] NONE = {};
    private static final Set<Class<?>> COUNTS = Set.of(Integer.class, Long.class, Short.class);
    private static final byte[] ITERATING = "iterator()".getBytes();

    public Measure(Way way, @Nullable Operation query) {
        this(way, query, Set.of(), 1);
    }

    /** Those that the public interface may offer, the least intrusive first. */
    public static List<Measure> candidates(Subject subject) {
        List<Operation> queries = subject.methods.stream().filter(Operation::isQuery).toList();
        List<Measure> found = new ArrayList<>();
        queries.stream()
                .filter(query -> COUNTS.contains(query.result.boxed()))
                .forEach(query -> found.add(new Measure(Way.NUMBER, query)));
        if (Stream.of("iterator()", "entrySet()").noneMatch(subject::isBanned)) {
            found.add(new Measure(Way.ITEMS, null));
        }
        queries.stream()
                .filter(query -> !query.result.arguments().isEmpty())
                .forEach(query -> found.add(new Measure(Way.ITEMS, query)));
        queries.forEach(query -> found.add(new Measure(Way.DRAIN, query)));
        return found;
    }

    /** The fields in which `filled` keeps the distinct values `given`; null if it lacks one. */
    public static @Nullable Measure inGraph(Object empty, Object filled, Object[] given) {
        Set<String> places = new HashSet<>();
        int copies = Integer.MAX_VALUE;
        for (Object value : given) {
            List<String> found = ObjectGraph.places(filled, value);
            if (found.isEmpty() || !ObjectGraph.places(empty, value).isEmpty()) {
                return null;
            }
            places.addAll(found);
            copies = Math.min(copies, found.size());
        }
        return new Measure(Way.GRAPH, null, places, copies);
    }

    /** Null if there is no count. `given` has the values that the object was passed. */
    public @Nullable Long count(Object receiver, Object... given) {
        try {
            if (way == Way.GRAPH) {
                return countInGraph(receiver, List.of(given));
            }
            if (way == Way.NUMBER) {
                return Guard.call(query, receiver, NONE) instanceof Number number
                        ? number.longValue()
                        : null;
            }
        } catch (Threw threw) {
            return null;
        }
        List<Object> listed = list(receiver, this);
        return listed == null ? null : (Long) (long) listed.size();
    }

    private long countInGraph(Object receiver, List<Object> given) {
        long count = 0;
        for (Object value : new HashSet<>(given)) {
            long found =
                    ObjectGraph.places(receiver, value).stream().filter(places::contains).count();
            count += Math.min((found + copies - 1) / copies, Collections.frequency(given, value));
        }
        return count;
    }

    /** The elements or entries in order; null if they do not show. `counter` says how many. */
    public @Nullable List<Object> list(Object receiver, Measure counter) {
        try {
            if (way == Way.DRAIN) {
                return counter.way == Way.DRAIN || counter.way == Way.GRAPH
                        ? drained(receiver)
                        : takenOut(receiver, counter);
            }
            if (query == null) {
                Guard.enter(ITERATING);
            }
            return items(query == null ? receiver : Guard.call(query, receiver, NONE));
        } catch (Threw threw) {
            return null;
        }
    }

    private List<Object> drained(Object receiver) {
        List<Object> taken = new ArrayList<>();
        try {
            Object next;
            while (taken.size() < Form.MOST_ITEMS
                    && (next = Guard.call(query, receiver, NONE)) != null) {
                taken.add(next);
            }
            return taken;
        } catch (Threw empty) {
            return taken;
        }
    }

    private List<Object> takenOut(Object receiver, Measure counter) throws Threw {
        List<Object> taken = new ArrayList<>();
        Long count = counter.count(receiver);
        while (count != null && taken.size() < Math.min(count, Form.MOST_ITEMS)) {
            taken.add(Guard.call(query, receiver, NONE));
        }
        return Long.valueOf(0).equals(counter.count(receiver)) ? taken : null;
    }

    /** An entry is copied, since an iterator may reuse it. */
    private static List<Object> items(Object group) throws Threw {
        try {
            Iterator<?> iterator = group == null ? null : Form.of(group).items(group);
            if (iterator == null) {
                return null;
            }
            List<Object> items = new ArrayList<>();
            while (items.size() < Form.MOST_ITEMS && iterator.hasNext()) {
                Object item = iterator.next();
                items.add(
                        item instanceof Map.Entry<?, ?> entry
                                ? new SimpleImmutableEntry<>(entry)
                                : item);
            }
            return items;
        } catch (Exception | VirtualMachineError | AssertionError | LinkageError error) {
            throw Guard.caught(error);
        }
    }

    @Override
    public String toString() {
        if (query != null) {
            return query.signature;
        }
        return way == Way.GRAPH ? "the object graph" : "iterating";
    }
}
