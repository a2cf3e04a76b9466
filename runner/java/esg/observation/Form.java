package esg.observation;

import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;

/** How an object shows its contents. Asking its class once beats a chain of `instanceof`. */
public enum Form {
    ENTRY(Map.Entry.class),
    MAP(Map.class),
    LIST(List.class),
    SET(Set.class),
    ITERABLE(Iterable.class),
    ITERATOR(Iterator.class),
    ENUMERATION(Enumeration.class),
    STREAM(BaseStream.class),
    SPLITERATOR(Spliterator.class),
    PROXY(Proxy.class),
    ARRAY(null),
    TEXT(null),
    OPAQUE(null);

    /** An iterator may never end. */
    static final int MOST_ITEMS = 2200;

    private static final ClassValue<Form> OF_CLASS =
            new ClassValue<>() {
                @Override
                protected Form computeValue(Class<?> type) {
                    for (Form form : values()) {
                        if (form.type != null && form.type.isAssignableFrom(type)) {
                            return form;
                        }
                    }
                    return type.isArray() ? ARRAY : hasText(type) ? TEXT : OPAQUE;
                }
            };

    private final Class<?> type;

    Form(Class<?> type) {
        this.type = type;
    }

    static Form of(Object object) {
        return OF_CLASS.get(object.getClass());
    }

    /** Whether the object is immutable and compares by value, so that it can be kept. */
    public static boolean isValue(Object object) {
        return object == null
                || object instanceof Integer
                || object instanceof Boolean
                || object instanceof String
                || object instanceof Long
                || object instanceof Double
                || object instanceof Float
                || object instanceof Character
                || object instanceof Short
                || object instanceof Byte
                || object instanceof Enum;
    }

    /** Whether the object lists no items and has no text, so that only its methods tell more. */
    public static boolean isOpaque(Object object) {
        return !isValue(object) && of(object) == OPAQUE;
    }

    /** Whether looking at the object may use it up. One that shows nothing may be an iterator. */
    public static boolean isCursor(Object object) {
        return !isValue(object)
                && switch (of(object)) {
                    case ITERATOR, ENUMERATION, STREAM, SPLITERATOR, OPAQUE -> true;
                    default -> false;
                };
    }

    /** The elements or entries of an object of this form; null if it has none. */
    Iterator<?> items(Object object) {
        return switch (this) {
            case MAP -> ((Map<?, ?>) object).entrySet().iterator();
            case LIST, SET, ITERABLE -> ((Iterable<?>) object).iterator();
            case ITERATOR -> (Iterator<?>) object;
            case ENUMERATION -> ((Enumeration<?>) object).asIterator();
            case STREAM -> ((BaseStream<?, ?>) object).iterator();
            case SPLITERATOR -> Spliterators.iterator((Spliterator<?>) object);
            case ARRAY ->
                    object instanceof Object[] cells
                            ? Arrays.asList(cells).iterator()
                            : primitives(object);
            default -> null;
        };
    }

    private static Iterator<?> primitives(Object array) {
        return IntStream.range(0, Array.getLength(array))
                .mapToObj(i -> Array.get(array, i))
                .iterator();
    }

    private static boolean hasText(Class<?> type) {
        try {
            return type.getMethod("toString").getDeclaringClass() != Object.class;
        } catch (NoSuchMethodException | LinkageError error) {
            return false;
        }
    }
}
