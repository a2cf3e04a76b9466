package esg.observation;

import esg.execution.Guard;
import esg.execution.Threw;
import esg.types.Subject;

import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.stream.BaseStream;

/** A 64-bit hash of what an object's public interface shows. Taking it uses up an iterator. */
public final class Digest {
    /** The digest of the receiver itself. */
    public static final long RECEIVER = -2;

    private static final long NULL = -1, THROWN = -3;
    private static final int DEEPEST = 5;

    /** It is banned on its own if it runs away, as the picture of a tree may. */
    private static final String PRINTING = "A result's toString()";

    private static final byte[] PRINTING_LABEL = PRINTING.getBytes(StandardCharsets.UTF_8);

    /** The handler of a callback. The calls that it got are part of what a method does. */
    public interface Recorder {
        long calls();

        /** The arguments of its first calls. */
        List<Object[]> questions();
    }

    private final Subject subject;
    private final Object receiver;

    private Digest(Subject subject, Object receiver) {
        this.subject = subject;
        this.receiver = receiver;
    }

    public static long mix(long hash, long part) {
        long mixed = (Long.rotateLeft(hash, 23) + part + 1) * 0x9E3779B97F4A7C15L;
        return mixed ^ mixed >>> 29;
    }

    /** A value by itself, and any other object by its fields. No foreign code runs. */
    public static long ofElement(Object object) {
        if (object instanceof Integer number) {
            return mix(0, number);
        }
        if (object == null || !Form.isValue(object)) {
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
        return Form.isValue(object)
                ? ofElement(object)
                : new Digest(subject, receiver).guarded(object);
    }

    private long guarded(Object object) {
        try {
            return digest(object, 0);
        } catch (Exception | VirtualMachineError | AssertionError | LinkageError error) {
            return of(Guard.caught(error));
        }
    }

    private long digest(Object object, int depth) {
        if (object instanceof Integer number) {
            return mix(0, number);
        }
        if (object == receiver || depth > DEEPEST) {
            return RECEIVER;
        }
        if (Form.isValue(object) || depth > 0 && Form.isOpaque(object)) {
            return ofElement(object);
        }
        Form form = Form.of(object);
        if (mayCallBanned(subject, object, form)) {
            return ObjectGraph.fingerprint(object);
        }
        return switch (form) {
            case ENTRY ->
                    mix(
                            digest(((Map.Entry<?, ?>) object).getKey(), depth + 1),
                            digest(((Map.Entry<?, ?>) object).getValue(), depth + 1));
            case PROXY ->
                    Proxy.getInvocationHandler(object) instanceof Recorder callback
                            ? callback.calls()
                            : form.ordinal();
            case TEXT -> ofElement(text(object));
            case OPAQUE -> object.getClass().getName().hashCode();
            default -> items(traits(object, form), form.items(object), depth + 1);
        };
    }

    static boolean mayCallBanned(Subject subject, Object object, Form form) {
        return subject.hasBannedMethods
                && (subject.type.raw().isInstance(object)
                        || form == Form.TEXT && subject.isBanned(PRINTING));
    }

    static String text(Object object) {
        Guard.enter(PRINTING_LABEL);
        return object.toString();
    }

    /** What shows of an object beside its items. */
    private static long traits(Object object, Form form) {
        return switch (form) {
            case STREAM -> ofElement(((BaseStream<?, ?>) object).isParallel());
            case SPLITERATOR ->
                    mix(
                            ((Spliterator<?>) object).characteristics(),
                            ((Spliterator<?>) object).estimateSize());
            case ARRAY -> mix(object.getClass().getName().hashCode(), Array.getLength(object));
            default -> form.ordinal();
        };
    }

    private long items(long traits, Iterator<?> iterator, int depth) {
        long hash = traits;
        for (int count = 0; count < Form.MOST_ITEMS && iterator.hasNext(); count++) {
            hash = mix(hash, digest(iterator.next(), depth));
        }
        return hash;
    }
}
