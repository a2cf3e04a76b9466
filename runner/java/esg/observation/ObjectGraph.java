package esg.observation;

import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.types.Operation;

import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** All that an object's fields reach. It is read by reflection, so no code of the class runs. */
public final class ObjectGraph {
    private static final int MOST_NODES = 200_000;

    private static final ClassValue<List<Field>> FIELDS =
            new ClassValue<>() {
                @Override
                protected List<Field> computeValue(Class<?> type) {
                    List<Field> fields = new ArrayList<>();
                    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
                        for (Field field : owner.getDeclaredFields()) {
                            if (!Modifier.isStatic(field.getModifiers())
                                    && field.trySetAccessible()) {
                                fields.add(field);
                            }
                        }
                    }
                    return fields;
                }
            };

    private interface Visitor {
        /**
         * `place` is the field that has the value, or the array that has it. Objects are numbered
         * in the order in which they are first reached, and a leaf has the number -1.
         */
        void visit(Field place, Object value, int number);
    }

    private static long visits;

    private ObjectGraph() {}

    /** How many objects and values all walks have come to. */
    public static long visits() {
        return visits;
    }

    /** A hash that is the same for graphs with the same shape and the same values. */
    public static long fingerprint(Object root) {
        long[] hash = {0};
        walk(
                root,
                (place, value, number) -> {
                    if (number < 0) {
                        long large = isLarge(value) ? value.hashCode() : 0;
                        long leaf = Form.isValue(value) ? Digest.ofElement(value) : large;
                        hash[0] = Digest.mix(hash[0], leaf);
                    } else {
                        hash[0] = Digest.mix(hash[0], value.getClass().getName().hashCode());
                        hash[0] = Digest.mix(hash[0], number);
                    }
                });
        return hash[0];
    }

    /** Whether it has an object whose fields the JDK keeps closed, such as a stream or a buffer. */
    static boolean hasClosedPart(Object root) {
        Set<Class<?>> classes = new HashSet<>();
        walk(root, (place, value, number) -> classes.add(number < 0 ? null : value.getClass()));
        for (Class<?> type : classes) {
            for (; type != null; type = type.getSuperclass()) {
                if (!type.getModule().isOpen(type.getPackageName(), Form.class.getModule())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether the call returns, and has changed anything that the fields of its object reach. */
    public static boolean isChangedBy(Recipe recipe, Move call) {
        try {
            Instance instance = new Instance(recipe);
            long before = fingerprint(instance.receiver);
            instance.play(call);
            return fingerprint(instance.receiver) != before;
        } catch (Threw threw) {
            return false;
        }
    }

    /** The name of the field of each place that holds `value`. */
    static List<String> places(Object root, Object value) {
        List<String> found = new ArrayList<>();
        walk(
                root,
                (place, leaf, number) -> {
                    if (number < 0 && place != null && isSame(leaf, value)) {
                        found.add(place.getDeclaringClass().getName() + "." + place.getName());
                    }
                });
        return found;
    }

    private static void walk(Object root, Visitor visitor) {
        record Pending(Field place, Object value) {}
        Map<Object, Integer> numbers = new IdentityHashMap<>();
        Deque<Pending> pending = new ArrayDeque<>(List.of(new Pending(null, root)));
        for (int steps = 0; !pending.isEmpty() && steps < MOST_NODES; steps++) {
            visits++;
            Pending next = pending.poll();
            Object value = next.value();
            if (isLeaf(value)) {
                visitor.visit(next.place(), value, -1);
                continue;
            }
            Integer known = numbers.putIfAbsent(value, numbers.size());
            visitor.visit(next.place(), value, known == null ? numbers.size() - 1 : known);
            if (known != null) {
                continue;
            }
            if (value instanceof Reference<?> reference) {
                pending.add(new Pending(next.place(), reference.get()));
            }
            if (value.getClass().isArray()) {
                Iterator<?> cells = Form.ARRAY.items(value);
                for (int i = 0; i < MOST_NODES && cells.hasNext(); i++) {
                    pending.add(new Pending(next.place(), cells.next()));
                }
            }
            for (Field field : FIELDS.get(value.getClass())) {
                pending.add(new Pending(field, read(field, value)));
            }
        }
    }

    /** A value, or an object that belongs to the JVM or to ESG rather than to the container. */
    private static boolean isLeaf(Object value) {
        return Form.isValue(value)
                || isLarge(value)
                || value instanceof Class
                || value instanceof ClassLoader
                || value instanceof Thread
                || value instanceof Operation
                || value instanceof Instance;
    }

    /** Such a number keeps its text and more in fields, once it has been asked for them. */
    private static boolean isLarge(Object value) {
        return value != null
                && (value.getClass() == BigDecimal.class || value.getClass() == BigInteger.class);
    }

    /** A class may keep an `int` that it was given as a `long`, say. */
    private static boolean isSame(Object leaf, Object value) {
        if (leaf instanceof Number one && value instanceof Number other) {
            return one.doubleValue() == other.doubleValue();
        }
        return value != null && value.equals(leaf);
    }

    /** `field` is accessible. */
    public static Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException error) {
            throw new IllegalStateException(error);
        }
    }
}
