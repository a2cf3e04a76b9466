package esg.observation;

import esg.execution.Guard;
import esg.execution.Threw;
import esg.types.Subject;

import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.BaseStream;

/** A 64-bit hash of what an object's public interface shows. Taking it uses up an iterator. */
public final class Digest {
    /** An iterator may never end. */
    private static final int MOST_ITEMS = 2200, DEEPEST = 5;

    private static final long NULL = -1, RECEIVER = -2, THROWN = -3;

    /**
     * How an object shows its contents. Asking its class once is much faster than a chain of
     * `instanceof`.
     */
    private enum Form {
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

        private static boolean hasText(Class<?> type) {
            try {
                return type.getMethod("toString").getDeclaringClass() != Object.class;
            } catch (NoSuchMethodException | LinkageError error) {
                return false;
            }
        }
    }

    /** The handler of a callback. The calls that it got are part of what a method does. */
    public interface Recorder {
        long calls();
    }

    private final Subject subject;
    private final Object receiver;
    private final List<Long> leaves;

    private Digest(Subject subject, Object receiver, List<Long> leaves) {
        this.subject = subject;
        this.receiver = receiver;
        this.leaves = leaves;
    }

    public static long mix(long hash, long part) {
        long mixed = (Long.rotateLeft(hash, 23) + part + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ mixed >>> 29;
    }

    /**
     * Whether the object is immutable and compares by value, so that it can be kept and passed on.
     */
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

    /** A value by itself, and any other object by its fields. No foreign code runs. */
    public static long ofElement(Object object) {
        if (object instanceof Integer number) {
            return mix(0, number);
        }
        if (object == null || !isValue(object)) {
            return object == null ? NULL : ObjectGraph.fingerprint(object);
        }
        long hash = object.getClass().getName().hashCode();
        if (object instanceof String || object instanceof Enum) {
            String text = object instanceof Enum<?> constant ? constant.name() : (String) object;
            for (int i = 0; i < text.length(); i++) {
                hash = mix(hash, text.charAt(i));
            }
            return hash;
        }
        return mix(
                hash,
                object instanceof Double real
                        ? Double.doubleToLongBits(real)
                        : object instanceof Long wide ? wide : object.hashCode());
    }

    public static long of(Threw threw) {
        return mix(THROWN, threw.type.getName().hashCode());
    }

    public static long of(Object object, Subject subject, Object receiver) {
        return isValue(object)
                ? ofElement(object)
                : new Digest(subject, receiver, null).guarded(object);
    }

    /** The digests of the elements, keys and values in a collection, map or array. */
    static List<Long> leaves(Object object, Subject subject, Object receiver) {
        List<Long> leaves = new ArrayList<>();
        if (!isValue(object) && Form.of(object) != Form.ENTRY) {
            new Digest(subject, receiver, leaves).guarded(object);
        }
        return leaves;
    }

    /**
     * Whether the object lists no items and has no text, so that only its methods can tell more.
     */
    public static boolean isOpaque(Object object) {
        return !isValue(object) && Form.of(object) == Form.OPAQUE;
    }

    private long guarded(Object object) {
        try {
            return digest(object, 0);
        } catch (Exception
                | StackOverflowError
                | OutOfMemoryError
                | AssertionError
                | LinkageError error) {
            return of(Guard.caught(error));
        }
    }

    private long digest(Object object, int depth) {
        if (object instanceof Integer number && leaves == null) {
            return mix(0, number);
        }
        if (object == receiver || depth > DEEPEST) {
            return RECEIVER;
        }
        if (isValue(object) || depth > 0 && isOpaque(object)) {
            long leaf = ofElement(object);
            if (leaves != null) {
                leaves.add(leaf);
            }
            return leaf;
        }
        if (object.getClass() == subject.type.raw() && subject.hasBannedMethods) {
            // Listing or printing another object of the class could call a banned method.
            return ObjectGraph.fingerprint(object);
        }
        Form form = Form.of(object);
        long kind = form.ordinal();
        return switch (form) {
            case ENTRY ->
                    mix(
                            digest(((Map.Entry<?, ?>) object).getKey(), depth + 1),
                            digest(((Map.Entry<?, ?>) object).getValue(), depth + 1));
            case MAP -> items(kind, ((Map<?, ?>) object).entrySet().iterator(), depth + 1);
            case LIST, SET, ITERABLE -> items(kind, ((Iterable<?>) object).iterator(), depth + 1);
            case ITERATOR -> items(kind, (Iterator<?>) object, depth + 1);
            case ENUMERATION -> items(kind, ((Enumeration<?>) object).asIterator(), depth + 1);
            case STREAM ->
                    items(
                            ofElement(((BaseStream<?, ?>) object).isParallel()),
                            ((BaseStream<?, ?>) object).iterator(),
                            depth + 1);
            case SPLITERATOR -> parts((Spliterator<?>) object, depth + 1);
            case PROXY ->
                    Proxy.getInvocationHandler(object) instanceof Recorder callback
                            ? callback.calls()
                            : kind;
            case ARRAY -> cells(object, depth + 1);
            case TEXT -> ofElement(object.toString());
            case OPAQUE -> object.getClass().getName().hashCode();
        };
    }

    private long parts(Spliterator<?> parts, int depth) {
        return items(
                mix(parts.characteristics(), parts.estimateSize()),
                Spliterators.iterator(parts),
                depth);
    }

    private long cells(Object object, int depth) {
        int length = Array.getLength(object);
        long hash = mix(object.getClass().getName().hashCode(), length);
        for (int i = 0; i < Math.min(length, MOST_ITEMS); i++) {
            hash =
                    mix(
                            hash,
                            digest(
                                    object instanceof Object[] cells
                                            ? cells[i]
                                            : Array.get(object, i),
                                    depth));
        }
        return hash;
    }

    private long items(long kind, Iterator<?> iterator, int depth) {
        long hash = kind;
        for (int count = 0; count < MOST_ITEMS && iterator.hasNext(); count++) {
            hash = mix(hash, digest(iterator.next(), depth));
        }
        return hash;
    }
}
