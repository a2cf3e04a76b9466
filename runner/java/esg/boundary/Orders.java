package esg.boundary;

import java.lang.reflect.Field;
import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Gives each world its own order where the JDK has another in every JVM: in `Set.of` and `Map.of`,
 * and in a hash table whose keys may have an identity hash, or be random ids.
 */
public final class Orders {
    private static final Crossing IMMUTABLE = new Crossing(Contact.ORDER, "Set.of or Map.of"),
            HASHED = new Crossing(Contact.ORDER, "a hash table of enums or objects"),
            HASH = new Crossing(Contact.IDENTITY, "hashCode");

    /** The names of the field in which a view or a wrapper of the JDK has what it shows. */
    private static final List<String> BACKING = List.of("this$0", "map", "c", "m");

    private static final ClassValue<Field[]> BACKING_FIELD =
            new ClassValue<>() {
                @Override
                protected Field[] computeValue(Class<?> type) {
                    for (; type != null; type = type.getSuperclass()) {
                        if (type.getName().startsWith("java.util.")) {
                            for (Field field : type.getDeclaredFields()) {
                                if (BACKING.contains(field.getName()) && field.trySetAccessible()) {
                                    return new Field[] {field};
                                }
                            }
                        }
                    }
                    return new Field[0];
                }
            };

    private static final ClassValue<Boolean> HAS_IDENTITY_HASH =
            new ClassValue<>() {
                @Override
                protected Boolean computeValue(Class<?> type) {
                    try {
                        Class<?> owner = type.getMethod("hashCode").getDeclaringClass();
                        return owner == Object.class || owner == Enum.class;
                    } catch (NoSuchMethodException | LinkageError error) {
                        return false;
                    }
                }
            };

    /**
     * It changes only with the loader: a table that is filled under one does not work under two.
     */
    private static int salt;

    private Orders() {}

    static void renewHashes() {
        salt = Answers.variant(Contact.IDENTITY) * 0x2545F491 >>> 1;
    }

    // What rewritten code calls

    /** `hash` is what `object.hashCode()` gave. */
    public static int hashOf(Object object, int hash) {
        boolean isIdentity = object != null && HAS_IDENTITY_HASH.get(object.getClass());
        return isIdentity ? identityHash(hash) : hash;
    }

    public static int identityHash(int hash) {
        Boundary.note(HASH);
        return hash ^ salt;
    }

    /** What the JDK is to go through in place of `group`, whose static type is an interface. */
    public static Object traversed(Object group) {
        Crossing crossing = crossingFor(group);
        if (crossing == null || !group.getClass().getModule().isNamed()) {
            traversedAsItIs(group); // A subclass may do more than a view of it would.
            return group;
        }
        Boundary.note(crossing);
        if (group instanceof Map<?, ?> map) {
            return new MapView<>(map);
        }
        return group instanceof Set<?> set ? new SetView<>(set) : new View<>((Collection<?>) group);
    }

    /** The JDK goes through `group`, for which nothing can stand in. */
    public static void traversedAsItIs(Object group) {
        Crossing crossing = crossingFor(group);
        if (crossing != null) {
            Boundary.note(crossing.as(Contact.FIXED_ORDER));
        }
    }

    /** Null if its order is the same in every JVM. */
    private static Crossing crossingFor(Object group) {
        if (group instanceof List || !(group instanceof Collection || group instanceof Map)) {
            return null;
        }
        Object inner = backingOf(group);
        if (inner.getClass().getName().startsWith("java.util.ImmutableCollections$")) {
            int size = inner instanceof Map<?, ?> map ? map.size() : ((Collection<?>) inner).size();
            return size > 1 && !(inner instanceof List) ? IMMUTABLE : null;
        }
        boolean isHashed =
                inner instanceof HashMap && !(inner instanceof LinkedHashMap)
                        || inner instanceof Hashtable
                        || inner instanceof ConcurrentHashMap
                        || inner instanceof WeakHashMap;
        if (inner instanceof Map<?, ?> map && map.size() > 1) {
            boolean varies = isHashed && !map.keySet().stream().allMatch(Orders::hasFixedHash);
            return varies || inner instanceof IdentityHashMap ? HASHED : null;
        }
        return null;
    }

    private static Object backingOf(Object group) {
        try {
            for (Field field : BACKING_FIELD.get(group.getClass())) {
                Object inner = field.get(group);
                if (inner instanceof Collection || inner instanceof Map) {
                    return backingOf(inner);
                }
            }
            return group;
        } catch (IllegalAccessException error) {
            throw new IllegalStateException(error);
        }
    }

    private static boolean hasFixedHash(Object key) {
        return key == null
                || key instanceof String && !Comparisons.isUuid(key)
                || key instanceof Character
                || key instanceof Boolean
                || key instanceof Number && key instanceof Comparable;
    }

    /** Into the order of the present world. */
    static void arrange(List<?> items) {
        switch (Answers.variant(Contact.ORDER)) {
            case 1 -> Collections.reverse(items);
            case 2 -> Collections.rotate(items, items.size() / 2);
            default -> {}
        }
    }

    private static <T> Iterator<T> iteratorOf(Collection<T> group) {
        List<T> items =
                new ArrayList<>(group) {
                    @Override
                    public T remove(int index) { // Its iterator removes through this.
                        group.remove(get(index));
                        return super.remove(index);
                    }
                };
        items.sort(Comparator.comparing(Orders::label));
        arrange(items);
        return items.iterator();
    }

    /** To sort by, so that a seed gives the same tests in every JVM. */
    private static String label(Object item) {
        Object key = item instanceof Map.Entry<?, ?> entry ? entry.getKey() : item;
        if (key instanceof Enum<?> constant) {
            return constant.name();
        }
        return hasFixedHash(key) ? String.valueOf(key) : "";
    }

    private static class View<T> extends AbstractCollection<T> {
        final Collection<T> group;

        View(Collection<T> group) {
            this.group = group;
        }

        @Override
        public Iterator<T> iterator() {
            return iteratorOf(group);
        }

        @Override
        public int size() {
            return group.size();
        }

        @Override
        public boolean contains(Object item) {
            return group.contains(item);
        }
    }

    private static final class SetView<T> extends View<T> implements Set<T> {
        SetView(Set<T> set) {
            super(set);
        }
    }

    private static final class MapView<K, V> extends AbstractMap<K, V> {
        private final Map<K, V> map;

        MapView(Map<K, V> map) {
            this.map = map;
        }

        @Override
        public Set<Entry<K, V>> entrySet() {
            return new SetView<>(map.entrySet());
        }
    }
}
