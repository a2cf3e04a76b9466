package esg.types;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The accessible members of a type, each once and sorted by signature: reflection has no order. */
public final class Members {
    private Members() {}

    /** Those of an inner class are left out, since they need an outer object. */
    public static List<Operation> constructors(JavaType owner) {
        List<Operation> found = new ArrayList<>();
        for (Executable executable : Access.executables(owner)) {
            if (executable instanceof Constructor<?> constructor && !isInner(owner.raw())) {
                found.add(new Operation(owner, constructor, constructor, ""));
            }
        }
        found.sort(Comparator.comparing(operation -> operation.signature));
        return found;
    }

    /** Those of an inner class. Each takes the outer object first. */
    public static List<Operation> innerConstructors(JavaType owner) {
        return Access.executables(owner).stream()
                .filter(one -> one instanceof Constructor && isInner(owner.raw()))
                .filter(one -> one.getGenericParameterTypes().length == one.getParameterCount())
                .sorted(Comparator.comparing(Executable::toString))
                .map(one -> new Operation(owner, one, one, ""))
                .toList();
    }

    /** Static and inherited ones too. `prefix` goes before each signature. */
    public static List<Operation> methods(JavaType owner, String prefix) {
        return methods(owner, prefix, method -> method.signature);
    }

    /** Also those whose signatures differ only in the packages of their parameters. */
    public static List<Operation> everyMethod(JavaType owner) {
        return methods(
                owner,
                "",
                one -> one.signature + one.parameters.stream().map(JavaType::raw).toList());
    }

    private static List<Operation> methods(
            JavaType owner, String prefix, Function<Operation, String> key) {
        List<Method> all =
                Access.executables(owner).stream()
                        .filter(Method.class::isInstance)
                        .map(Method.class::cast)
                        .sorted(
                                Comparator.comparing(Method::isBridge)
                                        .thenComparing(Method::toString))
                        .toList();
        Map<String, Operation> found = new TreeMap<>();
        for (Method method : all) {
            Method declared = method.isBridge() ? bridged(method) : method;
            if (declared != null) {
                Operation operation = new Operation(owner, method, declared, prefix);
                found.merge(key.apply(operation), operation, Members::moreSpecific);
            }
        }
        return List.copyOf(found.values());
    }

    /** The instance fields of a class, and of its superclasses outside the JDK. */
    public static List<Field> fields(Class<?> type) {
        List<Field> found = new ArrayList<>();
        for (; type != null && !type.getModule().isNamed(); type = type.getSuperclass()) {
            found.addAll(List.of(type.getDeclaredFields()));
        }
        found.removeIf(field -> field.isSynthetic() || Modifier.isStatic(field.getModifiers()));
        return found;
    }

    public static boolean isInner(Class<?> type) {
        return type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    }

    /**
     * An old class may have a method that clashes with a newer default. javac takes the class's.
     */
    private static Operation moreSpecific(Operation one, Operation other) {
        boolean yields = other.result.suits(one.result) || ((Method) one.executable).isDefault();
        return yields && !one.result.suits(other.result) ? other : one;
    }

    /** The method of a superclass that is not public, which `bridge` makes callable; else null. */
    private static Method bridged(Method bridge) {
        Class<?> parent = bridge.getDeclaringClass().getSuperclass();
        for (; parent != null; parent = parent.getSuperclass()) {
            for (Method method : parent.getDeclaredMethods()) {
                if (!method.isBridge()
                        && method.getName().equals(bridge.getName())
                        && Arrays.equals(method.getParameterTypes(), bridge.getParameterTypes())) {
                    return Modifier.isPublic(parent.getModifiers()) ? null : method;
                }
            }
        }
        return null;
    }
}
