package esg.types;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.stream.BaseStream;
import java.util.stream.Collectors;

/** The class under examination, and the calls that may be made on it and on its results. */
public final class Subject {
    public final JavaType type;
    public final List<Operation> creators = new ArrayList<>(), methods = new ArrayList<>();
    public final boolean hasBannedMethods;
    private final Set<String> banned;

    public Subject(Class<?> type, Set<String> banned) {
        this.type = JavaType.declaredBy(type);
        this.banned = banned;
        this.hasBannedMethods = !banned.isEmpty();
    }

    public boolean isBanned(String signature) {
        return banned.contains(signature);
    }

    public List<Operation> usableMethods() {
        return methods.stream().filter(Operation::isUsable).toList();
    }

    /** The methods of a result. A stream has none here: it may run them in other threads. */
    public List<Operation> methodsOf(JavaType result) {
        Class<?> raw = result.raw();
        boolean isValue =
                raw.isPrimitive()
                        || raw.isEnum()
                        || raw.getPackageName().equals("java.lang")
                                && raw != type.raw()
                                && raw != Iterable.class;
        if (isValue
                || raw.isArray()
                || BaseStream.class.isAssignableFrom(raw)
                || Spliterator.class.isAssignableFrom(raw)) {
            return List.of();
        }
        Method[] all = raw.getMethods();
        Arrays.sort(all, Comparator.comparing(Method::isBridge).thenComparing(Method::toString));
        Map<String, Operation> found = new TreeMap<>();
        for (Method method : all) {
            String own =
                    Arrays.stream(method.getParameterTypes())
                            .map(Class::getSimpleName)
                            .collect(Collectors.joining(",", method.getName() + "(", ")"));
            String signature = raw.getSimpleName() + "." + own;
            boolean mayBeOfTheClass = raw.isAssignableFrom(type.raw());
            if (Modifier.isStatic(method.getModifiers())
                    || method.getDeclaringClass() == Object.class
                    || method.isBridge()
                    || isBanned(signature)
                    || mayBeOfTheClass && isBanned(own)) {
                continue;
            }
            Operation operation = Operation.of(signature, method, result);
            if (operation != null) {
                found.merge(
                        own,
                        operation,
                        (one, other) -> one.result.suits(other.result) ? one : other);
            }
        }
        return found.values().stream().sorted(Comparator.comparing(Operation::arity)).toList();
    }
}
