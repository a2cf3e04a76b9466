package esg.trials;

import esg.execution.Move;
import esg.observation.Snapshot;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Operation;
import esg.types.Subject;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Finds the getters and open fields through which a test can see into an object. */
final class Accessors {
    private final Subject subject;
    private final List<Operation> observers;

    /** Each is a `Move` or a `Field`. */
    private final Map<JavaType, List<Object>> found = new HashMap<>();

    private final Map<JavaType, List<Operation>> jdkMethods = new HashMap<>();

    /** The getters among them that stand for no field. */
    private final Set<Operation> derived = new HashSet<>();

    /** `observers` are the methods of the class under test that are known to change nothing. */
    Accessors(Subject subject, List<Operation> observers) {
        this.subject = subject;
        this.observers = observers;
    }

    /**
     * For each field its getter, or else itself. `toString()` stands in for those with neither, and
     * in the class under test so do the other observers.
     */
    List<Object> of(JavaType type) {
        return found.computeIfAbsent(type, this::find);
    }

    /** Whether objects of the type show more through accessors than by themselves. */
    boolean opens(JavaType type) {
        Class<?> raw = type.raw();
        boolean isGroup = Iterable.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw);
        return (!raw.getModule().isNamed() || raw == CompletableFuture.class)
                && !raw.isArray()
                && !raw.isEnum()
                && (!isGroup || raw == subject.type.raw())
                && !of(type).isEmpty();
    }

    /**
     * Whether it is an array, a list or an optional with such objects that the test has not made.
     */
    boolean opensItems(JavaType type, Snapshot shown) {
        return (type.raw().isArray() || type.raw() == List.class || type.raw() == Optional.class)
                && shown.items().stream().anyMatch(item -> item.kind() != Snapshot.Kind.VALUE)
                && opens(type.argument(0));
    }

    Operation method(JavaType owner, String signature) {
        return jdkMethods.computeIfAbsent(owner, type -> Members.methods(type.exact(), "")).stream()
                .filter(method -> method.signature.equals(signature))
                .findFirst()
                .orElseThrow();
    }

    boolean isDerived(List<Object> path) {
        return path.stream()
                .anyMatch(one -> one instanceof Move it && derived.contains(it.operation()));
    }

    boolean has(JavaType type, Operation method) {
        return method.arity() == 0 && isAmong(of(type), method);
    }

    private List<Object> find(JavaType type) {
        if (type.raw() == CompletableFuture.class) {
            Operation getter =
                    Members.methods(type.exact(), "").stream()
                            .filter(one -> one.name().equals("getNow"))
                            .findFirst()
                            .orElseThrow();
            return List.of(new Move(getter, new Object[1]));
        }
        List<Object> accessors = new ArrayList<>();
        boolean isOwn = type.raw() == subject.type.raw(), hasHidden = false;
        try {
            List<Operation> methods =
                    Members.methods(type, isOwn ? "" : type.raw().getSimpleName() + ".");
            List<Operation> getters = methods.stream().filter(this::isGetter).toList();
            for (Field field : Members.fields(type.raw())) {
                Object accessor = accessorOf(field, getters);
                hasHidden |= accessor == null;
                if (accessor != null && !accessors.contains(accessor)) {
                    accessors.add(accessor);
                }
            }
            for (Operation method : methods) {
                if (hasHidden
                        && method.signature.endsWith("toString()")
                        && subject.mayCall(method)) {
                    accessors.add(0, new Move(method));
                }
            }
            for (Operation getter : getters) {
                boolean isOpen = Modifier.isAbstract(getter.executable.getModifiers());
                boolean mayTell =
                        isOwn
                                ? hasHidden
                                        && isObserver(getter)
                                        && getter.result.raw() != type.raw()
                                : (hasHidden || isOpen) && getter.name().matches("(get|is)[A-Z].*");
                if (mayTell && !isAmong(accessors, getter)) {
                    accessors.add(new Move(getter));
                    derived.addAll(isOpen ? List.of() : List.of(getter));
                }
            }
        } catch (LinkageError | TypeNotPresentException missing) {
            // It names a class that is not there, so it shows only by itself.
        }
        return accessors;
    }

    private Object accessorOf(Field field, List<Operation> getters) {
        String name = field.getName().toLowerCase(Locale.ROOT).replaceFirst("^(m?_|is(?=.))", "");
        for (Operation getter : getters) {
            if (getter.name().toLowerCase(Locale.ROOT).matches("(get|is|has)?\\Q" + name + "\\E")) {
                return new Move(getter);
            }
        }
        return subject.mayRead(field) ? field : null;
    }

    private boolean isObserver(Operation method) {
        return observers.stream().anyMatch(one -> one.signature.equals(method.signature));
    }

    private boolean isGetter(Operation method) {
        return method.isQuery()
                && !method.isStatic()
                && subject.mayCall(method)
                && !method.isDeprecated()
                && method.since() == 0
                && !method.name().matches("hashCode|toString|clone");
    }

    private static boolean isAmong(List<Object> accessors, Operation method) {
        return accessors.stream()
                .anyMatch(
                        one ->
                                one instanceof Move it
                                        && it.operation().name().equals(method.name()));
    }
}
