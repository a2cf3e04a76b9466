package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Threw;
import esg.types.JavaType;
import esg.types.Nullable;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** An array, collection or map. The cells of a map are its keys and values in turn. */
public record Group(Class<?> type, List<Object> cells) implements Maker {
    private static final List<Class<?>> CLASSES =
            List.of(
                    ArrayList.class,
                    LinkedHashSet.class,
                    LinkedList.class,
                    LinkedHashMap.class,
                    TreeSet.class,
                    TreeMap.class);

    /** Up to two classes whose objects can be passed as `type`, the usual one first. */
    public static List<Class<?>> classesFor(JavaType type) {
        return type.raw().isArray()
                ? List.of(type.raw())
                : CLASSES.stream().filter(type.raw()::isAssignableFrom).limit(2).toList();
    }

    /** A group like an array, or a collection or map of the JDK; null for any other object. */
    public static @Nullable Group holding(Object object) {
        List<Object> cells = new ArrayList<>();
        if (object.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(object); i++) {
                cells.add(Array.get(object, i));
            }
            return new Group(object.getClass(), cells);
        }
        try {
            boolean isOfTheJdk = object.getClass().getModule().isNamed();
            if (isOfTheJdk && object instanceof Map<?, ?> map) {
                map.forEach((key, value) -> Collections.addAll(cells, key, value));
                return new Group(LinkedHashMap.class, cells);
            }
            if (isOfTheJdk && object instanceof Collection<?> collection) {
                cells.addAll(collection);
                return new Group(
                        object instanceof Set ? LinkedHashSet.class : ArrayList.class, cells);
            }
        } catch (RuntimeException error) {
            // It is a view of something that has changed.
        }
        return null;
    }

    public boolean isMap() {
        return Map.class.isAssignableFrom(type);
    }

    @Override
    @SuppressWarnings("unchecked")
    public Object make(Instance instance) throws Threw {
        Object[] objects = instance.make(cells.toArray());
        try {
            Object group =
                    type.isArray()
                            ? Array.newInstance(type.getComponentType(), objects.length)
                            : type.getConstructor().newInstance();
            for (int i = 0; i < objects.length; i++) {
                if (group instanceof Map) {
                    ((Map<Object, Object>) group).put(objects[i], objects[++i]);
                } else if (group instanceof Collection) {
                    ((Collection<Object>) group).add(objects[i]);
                } else {
                    Array.set(group, i, objects[i]);
                }
            }
            return group;
        } catch (ReflectiveOperationException | RuntimeException error) {
            throw new Threw(error.getClass());
        }
    }
}
