package esg.boundary;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/** A copy of all that can change in a static field and in the objects that it reaches. */
final class Cells {
    private static final int MOST = 50_000;

    /** A field of an object; or, without a `field`, all of an array. */
    static final class Cell {
        private final Field field;
        private final Object owner, saved;

        /** Whether it has been seen to count. */
        boolean isCounter;

        /** Whether it keeps what its object has once computed, such as a text or a hash. */
        boolean isMemo;

        private Cell(Field field, Object owner) {
            this.field = field;
            this.owner = owner;
            saved = now();
        }

        Object now() {
            if (field != null) {
                return read(field, owner);
            }
            int length = Array.getLength(owner);
            Object copy = Array.newInstance(owner.getClass().getComponentType(), length);
            System.arraycopy(owner, 0, copy, 0, length);
            return copy;
        }

        /** Whether it is a private field of an object of the project's, and was null or 0. */
        boolean mayBeMemo() {
            return field != null
                    && owner != null
                    && Modifier.isPrivate(field.getModifiers())
                    && !field.getDeclaringClass().getModule().isNamed()
                    && (saved == null || saved.equals(0));
        }

        Object saved() {
            return saved;
        }

        boolean holds(Object value) {
            if (field != null) {
                Object now = read(field, owner);
                return field.getType().isPrimitive() ? now.equals(value) : now == value;
            }
            if (!(owner instanceof Object[] items)) {
                return Objects.deepEquals(owner, value);
            }
            for (int i = 0; i < items.length; i++) {
                if (items[i] != ((Object[]) value)[i]) {
                    return false;
                }
            }
            return true;
        }

        void set(Object value) {
            try {
                if (field == null) {
                    System.arraycopy(value, 0, owner, 0, Array.getLength(owner));
                } else {
                    field.set(owner, value);
                }
            } catch (IllegalAccessException error) {
                throw new IllegalStateException(error);
            }
        }
    }

    /** The static field itself comes first, unless it is final. */
    final List<Cell> all = new ArrayList<>();

    boolean hasGenerator;

    private final Predicate<Class<?>> isOfTheProject;
    private final Deque<Object> pending = new ArrayDeque<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    Cells(Field root, Predicate<Class<?>> isOfTheProject) {
        this.isOfTheProject = isOfTheProject;
        add(root, null);
        while (!pending.isEmpty() && seen.size() < MOST) {
            addPartsOf(pending.poll());
        }
        pending.clear();
        seen.clear();
    }

    private void add(Field field, Object owner) {
        Object value = read(field, owner);
        Class<?> type = field.getType();
        // A collection keeps its views once they have been asked for.
        boolean isView =
                value == null
                        && !isOfTheProject.test(field.getDeclaringClass())
                        && (Collection.class.isAssignableFrom(type)
                                || Map.class.isAssignableFrom(type));
        if (!Modifier.isFinal(field.getModifiers()) && !isView) {
            all.add(new Cell(field, owner));
        }
        reach(value);
    }

    private void reach(Object object) {
        hasGenerator |= object instanceof RandomGenerator;
        if (object != null && holdsState(object.getClass()) && seen.add(object)) {
            pending.add(object);
        }
    }

    /** Of a library's objects, only containers count. Its loggers and caches are its own affair. */
    private boolean holdsState(Class<?> type) {
        Class<?> outer = type.getNestHost();
        return type.isArray()
                || isOfTheProject.test(type)
                || Collection.class.isAssignableFrom(type)
                || Collection.class.isAssignableFrom(outer)
                || Map.class.isAssignableFrom(type)
                || Map.class.isAssignableFrom(outer)
                || type == StringBuilder.class
                || type.getPackageName().equals("java.util.concurrent.atomic");
    }

    private void addPartsOf(Object object) {
        if (object.getClass().isArray() && Array.getLength(object) > 0) {
            all.add(new Cell(null, object));
            for (Object item : object instanceof Object[] items ? items : new Object[0]) {
                reach(item);
            }
        }
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
            try {
                // An enum's own fields are its name, its number and a kept hash.
                for (Field field : type == Enum.class ? new Field[0] : type.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
                        add(field, object);
                    }
                }
            } catch (LinkageError missing) {
                // The type of a field is not there, so the code cannot have used that field.
            }
        }
    }

    static Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException error) {
            throw new IllegalStateException(error);
        }
    }
}
