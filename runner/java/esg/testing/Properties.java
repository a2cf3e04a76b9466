package esg.testing;

import esg.boundary.Comparisons;
import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Threw;
import esg.observation.Form;
import esg.observation.Snapshot;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Operation;
import esg.types.Subject;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Looks at an ordinary object as a person's test would: through its getters and open fields. */
public final class Properties {
    /** On the path to a value: a field's name, or an index into an array. */
    public record Part(Object selector, JavaType type) {}

    private static final int DEEPEST = 2,
            FIRST_ITEMS = 3,
            MOST_SEEN = 40,
            FEWEST_ASSERTED = 2,
            MOST_ASSERTED = 6;

    private final Subject subject;
    private final Looks looks;

    /** Each is a `Move` or a `Field`. */
    private final Map<JavaType, List<Object>> accessors = new HashMap<>();

    private final List<Object> ofReceiver;
    private final Map<JavaType, List<Operation>> listMethods = new HashMap<>();

    /** `observers` are the methods of the class under test that are known to change nothing. */
    public Properties(Subject subject, Looks looks, List<Operation> observers) {
        this.subject = subject;
        this.looks = looks;
        ofReceiver = new ArrayList<>(accessorsOf(subject.type));
        for (Operation observer : observers) {
            boolean isKnown =
                    ofReceiver.stream().anyMatch(one -> nameOf(one).equals(observer.name()));
            if (!isKnown && observer.result.raw() != subject.type.raw() && isGetter(observer)) {
                ofReceiver.add(new Move(observer));
            }
        }
    }

    /** Whether objects of the type show more through accessors than by themselves. */
    boolean opens(JavaType type) {
        Class<?> raw = type.raw();
        boolean isGroup = Iterable.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw);
        return !raw.getModule().isNamed()
                && !raw.isArray()
                && !raw.isEnum()
                && (!isGroup || raw == subject.type.raw())
                && !accessorsOf(type).isEmpty();
    }

    /** Whether a result is such an object, or an array or a list of some that have no text. */
    boolean opens(JavaType type, Object result, Instance instance) {
        return opens(type)
                || opensItems(type)
                        && Snapshot.of(result, subject, instance).items().contains(Snapshot.OBJECT);
    }

    /** Whether the method is one of the accessors of the type. */
    boolean shows(JavaType type, Operation method) {
        return opens(type)
                && method.arity() == 0
                && accessorsOf(type).stream().anyMatch(one -> nameOf(one).equals(method.name()));
    }

    private boolean opensItems(JavaType type) {
        return (type.raw().isArray() || type.raw() == List.class) && opens(type.argument(0));
    }

    List<Run.Look> ofReceiver(Instance instance) {
        Walk walk = new Walk(Trial.RECEIVER, instance);
        walk.open(List.of(), instance.receiver, ofReceiver, 0);
        return walk.found;
    }

    /** `root` starts each path: it is empty, or has the maker of an argument. */
    List<Run.Look> of(int on, List<Object> root, Object object, JavaType type, Instance instance) {
        Walk walk = new Walk(on, instance);
        walk.visit(root, object, type, 0, null);
        return walk.found;
    }

    /**
     * Those that a test asserts. Null, 0 and false say least, and so does a text within another.
     */
    static List<Run.Look> telling(List<Run.Look> found) {
        List<Run.Look> best = new ArrayList<>(found);
        best.sort(
                Comparator.comparing((Run.Look look) -> look.shown().isBlank())
                        .thenComparing(look -> look.path().size()));
        best.removeIf(
                look ->
                        found.stream()
                                .anyMatch(
                                        other ->
                                                other != look
                                                        && isWithin(look.shown(), other.shown())));
        long filled = best.stream().filter(look -> !look.shown().isBlank()).count();
        int count =
                (int)
                        Math.min(
                                best.size(),
                                Math.min(MOST_ASSERTED, Math.max(FEWEST_ASSERTED, filled)));
        return found.stream().filter(best.subList(0, count)::contains).toList();
    }

    private static boolean isWithin(Snapshot part, Snapshot whole) {
        if (part.kind() == Snapshot.Kind.ITEMS) {
            return !part.items().isEmpty()
                    && part.items().stream().allMatch(one -> isWithin(one, whole));
        }
        return part.kind() == Snapshot.Kind.TEXT
                && whole.value() instanceof String text
                && !text.equals(part.value())
                && text.contains((String) part.value());
    }

    private final class Walk {
        final List<Run.Look> found = new ArrayList<>();
        private final int on;
        private final Instance instance;

        Walk(int on, Instance instance) {
            this.on = on;
            this.instance = instance;
            Comparisons.take();
        }

        void visit(List<Object> path, Object object, JavaType type, int depth, Operation getter) {
            boolean isNamed =
                    depth > 0 && (object == instance.receiver || instance.makerOf(object) != null);
            boolean mayOpen = !isNamed && !Form.isValue(object) && depth < DEEPEST;
            if (mayOpen && opens(type) && (depth == 0 || Form.isOpaque(object))) {
                open(path, object, accessorsOf(type), depth);
                return;
            }
            boolean isRoot = depth == 0 && !path.isEmpty();
            Snapshot shown = Snapshot.of(object, subject, isRoot ? Instance.NONE : instance);
            if (mayOpen && opensItems(type) && shown.items().contains(Snapshot.OBJECT)) {
                openItems(path, object, type, shown.items().size(), depth);
            } else if (shown != Snapshot.OBJECT) {
                boolean isHashed =
                        shown.kind() == Snapshot.Kind.ITEMS && looks.isHashed(getter, object);
                found.add(new Run.Look(on, null, path, shown, isHashed, Comparisons.take()));
            }
        }

        void open(List<Object> path, Object object, List<Object> own, int depth) {
            for (int at = 0; at < own.size() && found.size() < MOST_SEEN; at++) {
                if (own.get(at) instanceof Move getter) {
                    call(path, object, getter, depth + 1);
                } else if (own.get(at) instanceof Field field) {
                    JavaType type = subject.typeOf(field);
                    visit(
                            plus(path, new Part(field.getName(), type)),
                            read(field, object),
                            type,
                            depth + 1,
                            null);
                }
            }
        }

        private void openItems(
                List<Object> path, Object items, JavaType type, int size, int depth) {
            boolean isArray = type.raw().isArray();
            if (isArray) {
                visit(
                        plus(path, new Part("length", JavaType.INT)),
                        size,
                        JavaType.INT,
                        DEEPEST,
                        null);
            } else {
                call(path, items, new Move(listMethod(type, "size()")), DEEPEST);
            }
            for (int at = 0; at < Math.min(size, FIRST_ITEMS); at++) {
                JavaType cell = type.argument(0);
                if (isArray) {
                    visit(plus(path, new Part(at, cell)), Array.get(items, at), cell, 1, null);
                } else {
                    call(path, items, new Move(listMethod(type, "get(int)"), at), 1);
                }
            }
        }

        private void call(List<Object> path, Object object, Move getter, int depth) {
            try {
                Operation operation = getter.operation();
                if (operation.isUsable()) {
                    Object result = instance.playOn(object, getter);
                    visit(plus(path, getter), result, operation.result, depth, operation);
                }
            } catch (Threw threw) {
                Comparisons.take();
            }
        }
    }

    private Operation listMethod(JavaType list, String signature) {
        return listMethods.computeIfAbsent(list, type -> Members.methods(type.exact(), "")).stream()
                .filter(method -> method.signature.equals(signature))
                .findFirst()
                .orElseThrow();
    }

    /** For each field its getter, or else itself. `toString()` stands in for those with neither. */
    private List<Object> accessorsOf(JavaType type) {
        return accessors.computeIfAbsent(type, this::findAccessors);
    }

    private List<Object> findAccessors(JavaType type) {
        List<Object> found = new ArrayList<>();
        try {
            List<Operation> methods =
                    Members.methods(
                            type,
                            type.raw() == subject.type.raw()
                                    ? ""
                                    : type.raw().getSimpleName() + ".");
            List<Operation> getters = methods.stream().filter(this::isGetter).toList();
            boolean hasHidden = false;
            for (Field field : Members.fields(type.raw())) {
                String name =
                        field.getName().toLowerCase(Locale.ROOT).replaceFirst("^(m?_|is(?=.))", "");
                Object accessor = subject.mayRead(field) ? field : null;
                for (Operation getter : getters) {
                    accessor =
                            getter.name()
                                            .toLowerCase(Locale.ROOT)
                                            .matches("(get|is|has)?\\Q" + name + "\\E")
                                    ? new Move(getter)
                                    : accessor;
                }
                hasHidden |= accessor == null;
                if (accessor != null && !found.contains(accessor)) {
                    found.add(accessor);
                }
            }
            for (Operation method : methods) {
                boolean isText =
                        method.signature.endsWith("toString()")
                                && !method.isOfObject()
                                && hasHidden;
                boolean isOpen =
                        Modifier.isAbstract(method.executable.getModifiers())
                                && method.name().matches("(get|is)[A-Z].*");
                if (isText && subject.mayCall(method) || isOpen && isGetter(method)) {
                    found.add(isText ? 0 : found.size(), new Move(method));
                }
            }
        } catch (LinkageError | TypeNotPresentException missing) {
            // It names a class that is not there, so it shows only by itself.
        }
        return found;
    }

    private boolean isGetter(Operation method) {
        return method.isQuery()
                && !method.isStatic()
                && subject.mayCall(method)
                && !method.isDeprecated()
                && method.since() == 0
                && !method.name().matches("hashCode|toString|clone");
    }

    private static String nameOf(Object accessor) {
        return accessor instanceof Move getter ? getter.operation().name() : "";
    }

    private static Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException error) {
            throw new IllegalStateException(error);
        }
    }

    private static List<Object> plus(List<Object> path, Object step) {
        List<Object> longer = new ArrayList<>(path);
        longer.add(step);
        return longer;
    }
}
