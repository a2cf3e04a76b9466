package esg.types;

import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What javac chooses among when a call of an operation is written. */
public final class Overloads {
    private Overloads() {}

    /** Those of its name and arity that code in the owner's package may call, itself included. */
    public static List<Executable> of(Operation operation) {
        Class<?> raw = operation.owner.raw();
        List<Executable> found = new ArrayList<>(List.of(raw.getConstructors()));
        found.addAll(List.of(raw.getMethods()));
        try {
            for (Class<?> owner = raw; owner != null; owner = owner.getSuperclass()) {
                List<Executable> declared = new ArrayList<>(List.of(owner.getDeclaredMethods()));
                declared.addAll(List.of(owner.getDeclaredConstructors()));
                declared.removeIf(member -> !isVisibleBeside(member, raw));
                found.addAll(declared);
            }
        } catch (LinkageError missing) {
            // A private member names a class that is not there. The public ones still count.
        }
        return found.stream()
                .filter(member -> member.getName().equals(operation.executable.getName()))
                .filter(member -> member.getParameterCount() == operation.arity())
                .filter(member -> !member.isSynthetic())
                .toList();
    }

    private static boolean isVisibleBeside(Executable member, Class<?> type) {
        int modifiers = member.getModifiers();
        return Modifier.isPublic(modifiers)
                || !Modifier.isPrivate(modifiers)
                        && !type.getModule().isNamed()
                        && member.getDeclaringClass().getPackage() == type.getPackage();
    }

    /** Its parameters with the owner's type arguments. A variable of its own may be anything. */
    public static List<Class<?>> parameters(JavaType owner, Executable member) {
        Map<Type, JavaType> bindings = owner.bindings();
        for (TypeVariable<?> variable : member.getTypeParameters()) {
            JavaType bound = bindings.get(variable.getBounds()[0]);
            bindings.put(variable, bound != null ? bound : JavaType.of(JavaType.erasure(variable)));
        }
        return Arrays.stream(member.getGenericParameterTypes())
                .<Class<?>>map(type -> JavaType.resolve(type, bindings).raw())
                .toList();
    }
}
