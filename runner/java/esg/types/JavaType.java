package esg.types;

import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A generic type. A type variable of the class is written as Integer, but keeps its name, so that a
 * key is never passed as a value. An array has its component as its one argument.
 *
 * @param isLocal whether the code that uses it stands in its package
 */
public record JavaType(
        Class<?> raw,
        @Nullable Variable variable,
        List<JavaType> arguments,
        Bound bound,
        boolean isLocal) {
    public record Variable(String name, Class<?> erasure) {}

    public enum Bound {
        EXACT,
        EXTENDS,
        SUPER
    }

    public static final JavaType OBJECT = of(Object.class),
            INT = of(int.class),
            LONG = of(long.class);
    public static final JavaType BOOLEAN = of(boolean.class), NULL = of(Void.class);
    private static final JavaType ANY = OBJECT.bounded(Bound.EXTENDS);

    /** What a type variable stands for in an object whose type has a wildcard there. */
    private static final JavaType CAPTURED =
            new JavaType(Object.class, new Variable("?", Object.class), List.of(), Bound.EXACT);

    private JavaType(Class<?> raw, Variable variable, List<JavaType> arguments, Bound bound) {
        this(raw, variable, arguments, bound, false);
    }

    public static JavaType of(Class<?> raw, JavaType... arguments) {
        boolean lacksCell = raw.isArray() && arguments.length == 0;
        return lacksCell ? erased(raw) : new JavaType(raw, null, List.of(arguments), Bound.EXACT);
    }

    /** With a wildcard for each type argument. */
    public static JavaType erased(Class<?> raw) {
        return resolve(raw, Map.of());
    }

    /** The class with its own type variables as arguments. */
    public static JavaType declaredBy(Class<?> type) {
        return of(
                type,
                Arrays.stream(type.getTypeParameters())
                        .map(variable -> standIn(variable, Integer.class))
                        .toArray(JavaType[]::new));
    }

    private static JavaType variable(TypeVariable<?> variable, Class<?> raw) {
        Variable named = new Variable(variable.getName(), erasure(variable));
        return new JavaType(raw, named, List.of(), Bound.EXACT);
    }

    /** `type` as seen from an object with these bindings. A raw type gets wildcards. */
    static JavaType resolve(Type type, Map<Type, JavaType> bindings) {
        if (type instanceof Class<?> raw) {
            if (raw.isArray()) {
                return resolve(raw.getComponentType(), bindings).array();
            }
            List<JavaType> wildcards = Collections.nCopies(raw.getTypeParameters().length, ANY);
            return new JavaType(raw, null, wildcards, Bound.EXACT);
        }
        if (type instanceof ParameterizedType generic) {
            List<JavaType> arguments =
                    Arrays.stream(generic.getActualTypeArguments())
                            .map(argument -> resolve(argument, bindings))
                            .toList();
            return new JavaType(erasure(generic), null, arguments, Bound.EXACT);
        }
        if (type instanceof GenericArrayType array) {
            return resolve(array.getGenericComponentType(), bindings).array();
        }
        if (type instanceof WildcardType wildcard) {
            boolean isLower = wildcard.getLowerBounds().length > 0;
            Type limit = (isLower ? wildcard.getLowerBounds() : wildcard.getUpperBounds())[0];
            return resolve(limit, bindings).bounded(isLower ? Bound.SUPER : Bound.EXTENDS);
        }
        TypeVariable<?> variable = (TypeVariable<?>) type;
        JavaType given = bindings.get(variable);
        if (given != null) {
            return given.bound == Bound.EXACT ? given : CAPTURED;
        }
        if (variable.getGenericDeclaration() instanceof Class) {
            return resolve(erasure(variable), bindings);
        }
        if (variable.getBounds()[0] instanceof TypeVariable<?> other) {
            return resolve(other, bindings);
        }
        return standIn(variable, erasure(variable));
    }

    /** What written code gives the variable: Integer, else its one plain bound, or any enum. */
    private static JavaType standIn(TypeVariable<?> variable, Class<?> otherwise) {
        Type[] bounds = variable.getBounds();
        if (admitsInteger(variable)) {
            return variable(variable, Integer.class);
        }
        if (bounds.length == 1 && bounds[0] instanceof Class<?> bound) {
            return resolve(bound, Map.of());
        }
        boolean isEnum = bounds.length == 1 && erasure(variable) == Enum.class;
        return variable(variable, isEnum ? DayOfWeek.class : otherwise);
    }

    public static boolean admitsInteger(TypeVariable<?> variable) {
        return Arrays.stream(variable.getBounds())
                .allMatch(bound -> erasure(bound).isAssignableFrom(Integer.class));
    }

    /** Of a class, a parameterized type or a type variable. */
    public static Class<?> erasure(Type type) {
        if (type instanceof TypeVariable<?> variable) {
            return erasure(variable.getBounds()[0]);
        }
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private JavaType array() {
        return of(raw.arrayType(), this);
    }

    /** What each type variable of this type and of its supertypes stands for. */
    Map<Type, JavaType> bindings() {
        Map<Type, JavaType> bindings = new HashMap<>();
        TypeVariable<?>[] variables = raw.getTypeParameters();
        for (int i = 0; i < Math.min(variables.length, arguments.size()); i++) {
            bindings.put(variables[i], arguments.get(i));
        }
        bindSupertypes(raw, bindings);
        return bindings;
    }

    private static void bindSupertypes(Class<?> type, Map<Type, JavaType> bindings) {
        List<Type> parents = new ArrayList<>(List.of(type.getGenericInterfaces()));
        parents.add(type.getGenericSuperclass());
        for (Type parent : parents) {
            if (parent instanceof ParameterizedType generic) {
                Class<?> raw = (Class<?>) generic.getRawType();
                Type[] given = generic.getActualTypeArguments();
                for (int i = 0; i < given.length; i++) {
                    JavaType argument =
                            bindings.containsKey(given[i])
                                    ? bindings.get(given[i])
                                    : resolve(given[i], bindings);
                    bindings.put(raw.getTypeParameters()[i], argument);
                }
                bindSupertypes(raw, bindings);
            } else if (parent instanceof Class<?> raw) {
                bindSupertypes(raw, bindings);
            }
        }
    }

    /** Those of a member of this type. A type variable of the member's own may be anything. */
    public List<JavaType> parametersOf(Executable member) {
        Map<Type, JavaType> bindings = bindings();
        for (TypeVariable<?> own : member.getTypeParameters()) {
            bindings.put(own, bindings.getOrDefault(own.getBounds()[0], of(erasure(own))));
        }
        return Arrays.stream(member.getGenericParameterTypes())
                .map(type -> resolve(type, bindings))
                .toList();
    }

    /**
     * A type in the heading of a member. The member's own variables stay, and so does a raw type.
     */
    public JavaType inHeadingOf(Executable member, Type type) {
        Map<Type, JavaType> bindings = bindings();
        for (TypeVariable<?> own : member.getTypeParameters()) {
            bindings.put(own, variable(own, TypeVariable.class));
        }
        JavaType resolved =
                type instanceof Class<?> plain && !plain.isArray()
                        ? of(plain)
                        : resolve(type, bindings);
        return isLocal ? resolved.seenBeside(raw) : resolved;
    }

    /** Whether it has a variable that `inHeadingOf` has left. */
    public boolean isOpen() {
        return raw == TypeVariable.class || arguments.stream().anyMatch(JavaType::isOpen);
    }

    public JavaType bounded(Bound other) {
        return new JavaType(raw, variable, arguments, other, isLocal);
    }

    /** The type argument at `index`, without its wildcard. */
    public JavaType argument(int index) {
        return index < arguments.size() ? arguments.get(index).bounded(Bound.EXACT) : OBJECT;
    }

    /** The type of an object that is made for a parameter of this type: it has no wildcards. */
    public JavaType exact() {
        List<JavaType> exact = arguments.stream().map(one -> one.bounded(Bound.EXACT)).toList();
        return new JavaType(raw, variable, exact, Bound.EXACT, isLocal);
    }

    /** Like `exact`, but Integer, or else its bound, stands for a type argument that is open. */
    public JavaType concrete() {
        List<JavaType> concrete = new ArrayList<>(exact().arguments);
        for (int at = 0; at < concrete.size(); at++) {
            if (arguments.get(at).equals(ANY)) {
                Class<?> bound =
                        raw.isArray() ? Object.class : erasure(raw.getTypeParameters()[at]);
                boolean isPlain =
                        !bound.isAssignableFrom(Integer.class)
                                && bound.getTypeParameters().length == 0;
                concrete.set(at, of(isPlain ? bound : Integer.class));
            }
        }
        return new JavaType(raw, variable, List.copyOf(concrete), Bound.EXACT, isLocal);
    }

    /** This variable, written as another class than Integer. */
    public JavaType standingFor(Class<?> other) {
        return new JavaType(other, variable, List.of(), Bound.EXACT);
    }

    /** This type, with what is `chosen` for some of its variables. */
    public JavaType substituted(Map<Variable, JavaType> chosen) {
        if (variable != null) {
            return chosen.getOrDefault(variable, this).bounded(bound);
        }
        if (raw.isArray()) {
            return argument(0).substituted(chosen).array().bounded(bound);
        }
        List<JavaType> replaced = arguments.stream().map(one -> one.substituted(chosen)).toList();
        return new JavaType(raw, null, replaced, bound, isLocal);
    }

    /** What its variables must stand for, if it is to suit `wanted`; null if it cannot. */
    public @Nullable Map<Variable, JavaType> inferredFor(JavaType wanted) {
        if (!wanted.raw.isAssignableFrom(raw)) {
            return null;
        }
        Map<Variable, JavaType> chosen = new HashMap<>();
        Map<Type, JavaType> bindings = bindings();
        TypeVariable<?>[] variables = wanted.raw.getTypeParameters();
        for (int i = 0; i < variables.length; i++) {
            bindings.getOrDefault(variables[i], ANY).match(wanted.argument(i), chosen);
        }
        return substituted(chosen).suits(wanted) ? chosen : null;
    }

    private void match(JavaType wanted, Map<Variable, JavaType> chosen) {
        if (variable != null && variable.erasure.isAssignableFrom(wanted.raw)) {
            chosen.putIfAbsent(variable, wanted);
        }
        for (int i = 0; raw == wanted.raw && i < arguments.size(); i++) {
            argument(i).match(wanted.argument(i), chosen);
        }
    }

    /** As code in the package of `host` sees it. */
    public JavaType seenBeside(Class<?> host) {
        List<JavaType> seen = arguments.stream().map(one -> one.seenBeside(host)).toList();
        return new JavaType(
                raw, variable, seen, bound, raw.getPackageName().equals(host.getPackageName()));
    }

    public boolean isVisible() {
        return Access.isVisible(raw, isLocal);
    }

    /** Whether a scenario can write it, with a value's class for each variable. */
    boolean isNameable() {
        return isVisible()
                && (variable == null || raw == Integer.class || raw != variable.erasure)
                && arguments.stream().allMatch(JavaType::isNameable);
    }

    /** As a signature has it. */
    String erasedName() {
        if (raw.isArray()) {
            return argument(0).erasedName() + "[]";
        }
        if (variable != null) {
            return variable.erasure.getSimpleName();
        }
        return isVisible() ? raw.getSimpleName() : "Object";
    }

    public boolean isVoid() {
        return raw == void.class;
    }

    public boolean isWholeNumber() {
        return raw == int.class || raw == long.class;
    }

    public Class<?> boxed() {
        return raw.isPrimitive() ? MethodType.methodType(raw).wrap().returnType() : raw;
    }

    /** Whether an expression of this type may stand where `wanted` is. */
    public boolean suits(JavaType wanted) {
        if (raw == Void.class) {
            return !wanted.raw.isPrimitive();
        }
        if (wanted.variable != null) {
            return wanted.variable.equals(variable);
        }
        if (raw.isPrimitive()) {
            return raw == wanted.raw || boxed() == wanted.raw;
        }
        if (!wanted.raw.isAssignableFrom(raw)) {
            return false;
        }
        if (wanted.raw.isArray()) {
            return argument(0).suits(wanted.argument(0));
        }
        Map<Type, JavaType> bindings = wanted.arguments.isEmpty() ? Map.of() : bindings();
        for (int i = 0; i < wanted.arguments.size(); i++) {
            JavaType given = bindings.get(wanted.raw.getTypeParameters()[i]);
            if (!wanted.arguments.get(i).contains(given == null ? ANY : given)) {
                return false;
            }
        }
        return true;
    }

    private boolean contains(JavaType given) {
        JavaType mine = bounded(Bound.EXACT), theirs = given.bounded(Bound.EXACT);
        return switch (bound) {
            case EXACT -> equals(given);
            case EXTENDS -> raw == Object.class || given.bound != Bound.SUPER && theirs.suits(mine);
            case SUPER -> given.bound != Bound.EXTENDS && mine.suits(theirs);
        };
    }
}
