package esg.observation;

import esg.boundary.Boundary;
import esg.boundary.Contact;
import esg.boundary.Folders;
import esg.execution.Guard;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Threw;
import esg.types.Access;
import esg.types.Subject;

import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.AbstractMap.SimpleEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What an object shows, kept so that an assertion can be written from it. It looks as `Digest`
 * does, and uses up an iterator too.
 */
public record Snapshot(Kind kind, Object value, List<Snapshot> items) {
    public enum Kind {
        /** `value` is a constant, or the `Maker` of an element. */
        VALUE,
        /** `value` is the class of the exception. */
        THROWN,
        RECEIVER,
        /** `value` is the `Form` that has the items, or "OPTIONAL". An entry has two. */
        ITEMS,
        /** `value` is the result of `toString()`. */
        TEXT,
        /** The same, for a text whose lines may end as the platform's do. They end in LF here. */
        LINES,
        /** An object of which nothing can be said, or too much. */
        OBJECT
    }

    public static final Snapshot OBJECT = new Snapshot(Kind.OBJECT, null, List.of());

    private static final int MOST_ITEMS = 40, LONGEST_TEXT = 240, LONGEST_LINES = 600, DEEPEST = 3;
    private static final Pattern IDENTITY = Pattern.compile("\\w@[0-9a-f]{4,}");

    public static Snapshot of(Threw threw) {
        return new Snapshot(Kind.THROWN, threw.type, List.of());
    }

    public static Snapshot of(Object object, Subject subject, Instance instance) {
        try {
            Snapshot snapshot = of(object, subject, instance, 0);
            return Boundary.takeObstacle() == null ? snapshot.withPlainLineEnds() : OBJECT;
        } catch (Exception | VirtualMachineError | AssertionError | LinkageError error) {
            Guard.caught(error);
            return OBJECT;
        }
    }

    private Snapshot withPlainLineEnds() {
        return kind != Kind.ITEMS
                        && value instanceof String text
                        && text.contains("\n")
                        && Boundary.hasAnswered(Contact.PLACE)
                ? new Snapshot(Kind.LINES, text.replace("\r\n", "\n"), items)
                : this;
    }

    private static Snapshot of(Object object, Subject subject, Instance instance, int depth) {
        if (object instanceof String text) {
            return ofText(Kind.VALUE, text);
        }
        if (isConstant(object)) {
            return new Snapshot(Kind.VALUE, object, List.of());
        }
        if (object == instance.receiver) {
            return new Snapshot(Kind.RECEIVER, null, List.of());
        }
        Maker maker = instance.makerOf(object);
        if (maker != null) {
            return new Snapshot(Kind.VALUE, maker, List.of());
        }
        if (object instanceof Optional<?> optional) {
            List<Snapshot> item =
                    optional.stream().map(one -> of(one, subject, instance, depth + 1)).toList();
            return new Snapshot(Kind.ITEMS, "OPTIONAL", item);
        }
        Form form = Form.of(object);
        if (depth > DEEPEST
                || object instanceof Comparator
                || Digest.mayCallBanned(subject, object, form)) {
            return OBJECT;
        }
        if (form == Form.TEXT) {
            return ofText(Kind.TEXT, Digest.text(object));
        }
        Iterator<?> iterator = parts(object, form);
        if (iterator == null) {
            return OBJECT;
        }
        List<Snapshot> items = new ArrayList<>();
        while (iterator.hasNext()) {
            if (items.size() == MOST_ITEMS) {
                return OBJECT;
            }
            items.add(of(iterator.next(), subject, instance, depth + 1));
        }
        return new Snapshot(Kind.ITEMS, form, items);
    }

    private static boolean isConstant(Object object) {
        if (object instanceof Enum<?> constant) {
            int flags = constant.getDeclaringClass().getModifiers();
            return (Access.isInPackage ? !Modifier.isPrivate(flags) : Modifier.isPublic(flags))
                    && !(object instanceof Comparator);
        }
        return Form.isValue(object);
    }

    private static Snapshot ofText(Kind kind, String text) {
        boolean isUseless =
                text == null
                        || isTooLong(text.replace("\r\n", "\n"))
                        || Folders.areNamedIn(text)
                        || text.indexOf('@') >= 0 && IDENTITY.matcher(text).find();
        return isUseless ? OBJECT : new Snapshot(kind, text, List.of());
    }

    /** A report or a table may have no shorter form. */
    private static boolean isTooLong(String text) {
        return text.length() > (text.contains("\n") ? LONGEST_LINES : LONGEST_TEXT);
    }

    /** Those of a callback are what it was asked: a value, or a pair as an entry. */
    private static Iterator<?> parts(Object object, Form form) {
        if (form == Form.ENTRY) {
            Map.Entry<?, ?> entry = (Map.Entry<?, ?>) object;
            return Arrays.asList(entry.getKey(), entry.getValue()).iterator();
        }
        if (form == Form.PROXY
                && Proxy.getInvocationHandler(object) instanceof Digest.Recorder callback) {
            return callback.questions().stream()
                    .map(one -> one.length == 1 ? one[0] : new SimpleEntry<>(one[0], one[1]))
                    .iterator();
        }
        Object items = object instanceof Map<?, ?> map ? map.entrySet() : object;
        // A test copies a collection into an `ArrayList`, which calls this and not `iterator()`.
        return items instanceof Collection<?> collection
                ? Arrays.asList(collection.toArray()).iterator()
                : form.items(object);
    }

    /** Whether it is what a field holds before anybody has set it, or is empty. */
    public boolean isBlank() {
        if (kind != Kind.VALUE) {
            return kind == Kind.ITEMS && items.isEmpty();
        }
        return value == null
                || value.equals(false)
                || value.equals("")
                || value instanceof Number number && number.doubleValue() == 0;
    }

    /** The values in it, at any depth. */
    public List<Object> leaves() {
        List<Object> leaves = new ArrayList<>();
        if (kind == Kind.VALUE) {
            leaves.add(value);
        }
        items.forEach(item -> leaves.addAll(item.leaves()));
        return leaves;
    }
}
