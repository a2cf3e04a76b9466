package esg.types;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What code may use of a class: from any package, or from the class's own. */
public final class Access {
    /** Whether the code that is being written stands in the class's package, as a test does. */
    public static boolean isInPackage;

    private Access() {}

    /** A library's class is still taken at its word, if it has a public way to be made. */
    static boolean isUsedFromItsPackage(Class<?> type) {
        return isInPackage
                && (isInFolder(type)
                        || executables(JavaType.of(type)).stream()
                                .noneMatch(one -> Operation.creates(one, type)));
    }

    private static boolean isInFolder(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null || String.valueOf(source.getLocation()).endsWith("/");
    }

    /** Whether the class can be named. */
    static boolean isVisible(Class<?> type, boolean fromItsPackage) {
        for (Class<?> around = type; around != null; around = around.getEnclosingClass()) {
            int modifiers = around.getModifiers();
            if (fromItsPackage ? Modifier.isPrivate(modifiers) : !Modifier.isPublic(modifiers)) {
                return false;
            }
        }
        return true;
    }

    /** The constructors and methods that can be called on the type, the public ones first. */
    public static List<Executable> executables(JavaType type) {
        Class<?> raw = type.raw();
        List<Executable> found = new ArrayList<>(List.of(raw.getConstructors()));
        found.addAll(List.of(raw.getMethods()));
        if (type.isLocal()) {
            found.addAll(inPackage(raw));
        }
        return found;
    }

    /**
     * Whether only code in its package can make or fill an object of the class. A library's public
     * class is taken at its word: its objects are meant to come from elsewhere.
     */
    static boolean needsItsPackage(Class<?> type) {
        if (type.getModule().isNamed() || !isVisible(type, false)) {
            return !type.getModule().isNamed();
        }
        if (!isInFolder(type)) {
            return false;
        }
        List<Executable> open = executables(JavaType.of(type)), closed = inPackage(type);
        return open.stream().noneMatch(member -> Operation.creates(member, type))
                        && closed.stream().anyMatch(Access::isPlainConstructor)
                || open.stream().noneMatch(Access::mayFill)
                        && closed.stream().anyMatch(Access::mayFill);
    }

    /** Those that are neither public nor private, and that code in its package may call. */
    static List<Executable> inPackage(Class<?> type) {
        List<Executable> found = new ArrayList<>();
        try {
            found.addAll(List.of(type.getDeclaredConstructors()));
            for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
                if (owner.getPackageName().equals(type.getPackageName())) {
                    found.addAll(List.of(owner.getDeclaredMethods()));
                }
            }
        } catch (LinkageError missing) {
            // A private member names a class that is not there. The public ones still serve.
        }
        int others = Modifier.PUBLIC | Modifier.PRIVATE;
        found.removeIf(member -> member.isSynthetic() || (member.getModifiers() & others) != 0);
        found.removeIf(member -> member.getName().equals("finalize"));
        return found;
    }

    /** A protected one is there for subclasses, and one that takes an object for its maker. */
    private static boolean isPlainConstructor(Executable member) {
        return member instanceof Constructor
                && !Modifier.isProtected(member.getModifiers())
                && Arrays.stream(member.getParameterTypes())
                        .allMatch(type -> type.isPrimitive() || type == String.class);
    }

    private static boolean mayFill(Executable member) {
        return member instanceof Method
                && member.getParameterCount() > 0
                && !Modifier.isStatic(member.getModifiers())
                && member.getDeclaringClass() != Object.class
                && !member.getName().equals("equals");
    }
}
