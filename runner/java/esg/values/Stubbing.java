package esg.values;

import esg.rewriting.Subclasses;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Nullable;
import esg.types.Operation;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What an anonymous class for an interface or an abstract class must have.
 *
 * @param inherited the constructor that it calls; null for an interface
 * @param generated that of the subclass which stands in for it while ESG runs
 */
public record Stubbing(
        JavaType type,
        List<StubMethod> methods,
        @Nullable Operation inherited,
        Operation generated) {
    /** A longer anonymous class would hide what its test is about. */
    private static final int MOST_IN_A_TEST = 3, MOST_OF_A_CLASS = 12, MOST_OF_AN_INTERFACE = 80;

    /** Null where a lambda will do, or no stub can be written. */
    public static @Nullable Stubbing of(JavaType type) {
        Class<?> raw = type.raw();
        boolean isOfTheJdk = raw.getModule().isNamed();
        if (!Modifier.isAbstract(raw.getModifiers())
                || raw.isSealed()
                || raw.isAnnotation()
                || raw.isEnum()
                || raw.getPackageName().matches("java\\.(time.*|util\\.stream)")
                || (raw.isInterface() ? Iterable.class.isAssignableFrom(raw) : isOfTheJdk)) {
            return null;
        }
        try {
            List<Operation> open = openMethods(type);
            int most = raw.isInterface() ? MOST_OF_AN_INTERFACE : MOST_OF_A_CLASS;
            if (open.size() > most || !open.stream().allMatch(Stubbing::isWritable)) {
                return null;
            }
            List<StubMethod> methods = open.stream().map(StubMethod::new).toList();
            if (!raw.isInterface()) {
                return ofClass(type, methods);
            }
            boolean isFunction =
                    open.size() == 1
                            && !methods.get(0).isCommand
                            && methods.get(0).method.getTypeParameters().length == 0;
            return isFunction ? null : new Stubbing(type, methods, null, null);
        } catch (IOException
                | IllegalAccessException
                | LinkageError
                | SecurityException
                | TypeNotPresentException error) {
            return null; // A class is missing, or its jar is signed.
        }
    }

    /** Whether it is one of the JDK's functions that take a command. */
    public boolean isConsumer() {
        return methods.size() == 1 && type.raw().getModule().isNamed();
    }

    /** Whether the test class declares one blank class for it, of which each test changes a bit. */
    public boolean hasBlankClass() {
        return inherited == null && methods.size() > MOST_IN_A_TEST;
    }

    private static Stubbing ofClass(JavaType type, List<StubMethod> open)
            throws IOException, IllegalAccessException {
        Operation inherited =
                Arrays.stream(type.raw().getDeclaredConstructors())
                        .filter(one -> !one.isSynthetic() && !Members.isInner(type.raw()))
                        .map(one -> new Operation(type, one, one, ""))
                        .filter(
                                one ->
                                        isWritable(one)
                                                && one.declared.getTypeParameters().length == 0)
                        .min(
                                Comparator.comparing(Operation::arity)
                                        .thenComparing(Operation::toString))
                        .orElse(null);
        if (inherited == null) {
            return null;
        }
        List<Method> methods = open.stream().map(one -> (Method) one.operation.executable).toList();
        Constructor<?> own = Subclasses.define((Constructor<?>) inherited.executable, methods);
        return new Stubbing(type, open, inherited, new Operation(type, own, own, ""));
    }

    private static List<Operation> openMethods(JavaType type) {
        List<Operation> all = new ArrayList<>(Members.everyMethod(type));
        all.removeIf(one -> !Modifier.isPublic(one.executable.getModifiers()));
        Set<List<Object>> seen = new HashSet<>();
        for (Class<?> owner = type.raw(); owner != null; owner = owner.getSuperclass()) {
            for (Method method : owner.getDeclaredMethods()) {
                if (seen.add(List.of(method.getName(), List.of(method.getParameterTypes())))
                        && !Modifier.isPublic(method.getModifiers())) {
                    all.add(new Operation(type, method, method, ""));
                }
            }
        }
        all.removeIf(one -> !Modifier.isAbstract(one.executable.getModifiers()));
        all.removeIf(
                one -> type.raw().isInterface() && one.name().matches("equals|hashCode|toString"));
        all.sort(Comparator.comparing(Operation::toString));
        return all;
    }

    private static boolean isWritable(Operation member) {
        int flags = member.executable.getModifiers();
        boolean isOpen =
                Modifier.isPublic(flags)
                        || Modifier.isProtected(flags)
                        || member.owner.isLocal() && !Modifier.isPrivate(flags);
        return isOpen && member.isCallable && !member.needsCast;
    }
}
