package esg.search;

import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** An argument that a call could change, and that is therefore made anew for each object. */
interface Maker {
    Object make(Instance instance) throws Threw;

    /** An array, collection or map. The cells of a map are its keys and values in turn. */
    record Group(Class<?> type, List<Object> cells) implements Maker {
        static final List<Class<?>> CLASSES =
                List.of(
                        ArrayList.class,
                        LinkedHashSet.class,
                        LinkedList.class,
                        LinkedHashMap.class,
                        TreeSet.class,
                        TreeMap.class);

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

    /** Another object of the class under examination. */
    record Sibling(Recipe recipe) implements Maker {
        @Override
        public Object make(Instance instance) throws Threw {
            Instance sibling = new Instance(recipe);
            if (sibling.isHuge) {
                throw Threw.tooCostly();
            }
            return sibling.receiver;
        }
    }

    /** An object of some other class, from one of its constructors. */
    record Constructed(Move creation) implements Maker {
        @Override
        public Object make(Instance instance) throws Threw {
            return instance.playOn(null, creation);
        }
    }

    /** An object for a functional interface, which gives one of `answers`. */
    record Function(Class<?> type, List<Object> answers) implements Maker {
        @Override
        public Object make(Instance instance) throws Threw {
            Callback callback = new Callback(instance.make(answers.toArray()));
            return Proxy.newProxyInstance(
                    ClassLoader.getSystemClassLoader(), new Class<?>[] {type}, callback);
        }
    }
}
