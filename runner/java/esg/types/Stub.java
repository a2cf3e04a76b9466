package esg.types;

import java.lang.reflect.Executable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a compiled class as source with empty bodies, so that one reader serves for both. */
public final class Stub {
    private static final int SHOWN =
            Modifier.PUBLIC
                    | Modifier.PROTECTED
                    | Modifier.PRIVATE
                    | Modifier.STATIC
                    | Modifier.ABSTRACT;

    private Stub() {}

    /** That of a top-level class, with its member classes. None of them is initialized. */
    public static String of(Class<?> type) {
        String name = type.getPackageName();
        return (name.isEmpty() ? "" : "package " + name + ";\n") + declaration(type);
    }

    private static String declaration(Class<?> type) {
        List<String> members = new ArrayList<>();
        Stream.concat(
                        Stream.of(type.getDeclaredConstructors()),
                        Stream.of(type.getDeclaredMethods()))
                .filter(member -> !member.isSynthetic() && Releases.first(type, member) == 0)
                .forEach(member -> members.add(member(member)));
        for (Class<?> nested : type.getDeclaredClasses()) {
            try {
                members.add(declaration(nested));
            } catch (LinkageError | TypeNotPresentException missing) {
                // It names a class that is not there, so no scenario can use it.
            }
        }
        members.sort(null);
        return heading(type) + " {\n" + String.join("\n", members) + "\n}";
    }

    private static String heading(Class<?> type) {
        StringJoiner words = new StringJoiner(" ");
        words.add(Modifier.toString(type.getModifiers() & SHOWN));
        words.add(type.isInterface() ? "interface" : "class");
        words.add(type.getSimpleName() + variables(type.getTypeParameters()));
        if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
            words.add("extends " + written(type.getGenericSuperclass()));
        }
        if (type.getInterfaces().length > 0) {
            words.add(type.isInterface() ? "extends" : "implements");
            words.add(joined(type.getGenericInterfaces(), ", "));
        }
        return words.toString();
    }

    private static String member(Executable member) {
        StringJoiner words = new StringJoiner(" ");
        Deprecated deprecated = member.getAnnotation(Deprecated.class);
        if (deprecated != null && deprecated.forRemoval()) {
            words.add("@Deprecated(forRemoval = true)");
        }
        words.add(Modifier.toString(member.getModifiers() & SHOWN));
        if (member instanceof Method method) {
            words.add(method.isDefault() ? "default" : "");
            words.add(variables(method.getTypeParameters()));
            words.add(written(method.getGenericReturnType())).add(method.getName());
        } else {
            words.add(variables(member.getTypeParameters()));
            words.add(member.getDeclaringClass().getSimpleName());
        }
        boolean isAbstract = Modifier.isAbstract(member.getModifiers());
        return words + parameters(member) + (isAbstract ? ";" : " {}");
    }

    private static String parameters(Executable member) {
        Type[] types = member.getGenericParameterTypes();
        Parameter[] all = member.getParameters();
        // An inner class's constructor takes the outer object first, which its source does not say.
        boolean takesOuter =
                !(member instanceof Method) && Members.isInner(member.getDeclaringClass());
        int count = Math.min(types.length, all.length - (takesOuter ? 1 : 0));
        StringJoiner list = new StringJoiner(", ", "(", ")");
        for (int fromEnd = count; fromEnd > 0; fromEnd--) {
            Parameter parameter = all[all.length - fromEnd];
            String type = written(types[types.length - fromEnd]);
            type = parameter.isVarArgs() ? type.replaceFirst("\\[]$", "...") : type;
            list.add(type + " " + parameter.getName());
        }
        return list.toString();
    }

    private static String variables(TypeVariable<?>[] variables) {
        StringJoiner list = new StringJoiner(", ", "<", ">").setEmptyValue("");
        for (TypeVariable<?> variable : variables) {
            list.add(variable.getName() + upperBounds(variable.getBounds()));
        }
        return list.toString();
    }

    private static String upperBounds(Type[] bounds) {
        return List.of(bounds).equals(List.of(Object.class))
                ? ""
                : " extends " + joined(bounds, " & ");
    }

    private static String written(Type type) {
        if (type instanceof Class<?> raw) {
            return raw.getCanonicalName() == null ? "Object" : raw.getCanonicalName();
        }
        if (type instanceof ParameterizedType generic) {
            String arguments = joined(generic.getActualTypeArguments(), ", ");
            return written(generic.getRawType())
                    + (arguments.isEmpty() ? "" : "<" + arguments + ">");
        }
        if (type instanceof GenericArrayType array) {
            return written(array.getGenericComponentType()) + "[]";
        }
        if (type instanceof WildcardType wildcard) {
            Type[] lower = wildcard.getLowerBounds();
            return lower.length > 0
                    ? "? super " + written(lower[0])
                    : "?" + upperBounds(wildcard.getUpperBounds());
        }
        return type.getTypeName();
    }

    private static String joined(Type[] types, String separator) {
        return Arrays.stream(types).map(Stub::written).collect(Collectors.joining(separator));
    }
}
