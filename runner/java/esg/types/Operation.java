package esg.types;

import esg.boundary.Catalog;
import esg.boundary.Crossing;
import esg.boundary.Member;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A constructor or method, and what the survey has seen it do. */
public final class Operation {
    private static final int MOST_BLOCKED_CALLS = 3;

    /** It is slow if its calls take so long on average, over enough time and enough of them. */
    private static final int SLOW_MILLIS = 3, ENOUGH_MILLIS = 300, ENOUGH_CALLS = 4;

    private static final Operation IDENTITY =
            Members.methods(JavaType.of(Objects.class), "Objects.").stream()
                    .filter(method -> method.signature.equals("Objects.requireNonNull(Object)"))
                    .findFirst()
                    .orElseThrow();

    private static final Map<JavaType, Operation> IDENTITIES = new HashMap<>();

    private static final Method ASSIGNMENT =
            Arrays.stream(Field.class.getMethods())
                    .filter(method -> method.getName().equals("set"))
                    .findFirst()
                    .orElseThrow();

    public final String signature;
    public final byte[] label;
    public final Executable executable;

    /** It has the generic types, which `executable` lacks if it is a bridge. */
    public final Executable declared;

    /** The one that it assigns its argument to, if it is no call at all. */
    public final @Nullable Field field;

    public final JavaType owner, result;
    public final List<JavaType> parameters;

    /** Whether it is a constructor, or a static method that gives an object of its own class. */
    public final boolean creates;

    /** Whether a scenario can call it, and name the types of its parameters. */
    public final boolean isCallable;

    /** Whether javac gives a call another type than `result`: a wider one, or a private one. */
    public final boolean needsCast;

    /**
     * What grows with a number: the cost of the call itself, or only that of listing the elements.
     */
    public enum Quantity {
        SIZE,
        COUNT
    }

    /** For each parameter; null if nothing grows with it. */
    public final @Nullable Quantity[] quantities;

    /** The methods that may be called on the result. */
    public List<Operation> onResult = List.of();

    public boolean isRandom;

    /** Whether it has changed a field; and whether a change of its has shown, at once or later. */
    public boolean writes, mutates;

    /** Whether it is costly on an object that has been given a large count. */
    public boolean isHeavy;

    public int blockedCalls;

    /** The last thing that it did which no test may do; null if there is none. */
    public @Nullable Crossing obstacle;

    /** Whether a call of it fails if it has an `obstacle`, as that of a collaborator does. */
    public boolean mustStayInside;

    public long calls;
    private long millis, timedCalls;
    private boolean isSlow;
    private int since = -1;
    private Crossing crossing;

    /** `prefix` goes before the signature. */
    public Operation(JavaType owner, Executable executable, Executable declared, String prefix) {
        field = null;
        this.owner = owner;
        this.executable = executable;
        this.declared = declared;
        creates = creates(executable, owner.raw());
        Map<Type, JavaType> bindings = owner.bindings();
        if (creates && isStatic()) {
            // A factory's type variables stand for those of the class.
            TypeVariable<?>[] own = declared.getTypeParameters();
            for (int i = 0; i < Math.min(own.length, owner.arguments().size()); i++) {
                bindings.put(own[i], owner.argument(i));
            }
        }
        parameters =
                Arrays.stream(declared.getGenericParameterTypes())
                        .map(type -> resolve(type, bindings))
                        .toList();
        JavaType given =
                creates && !fixesOtherTypes(bindings)
                        ? owner
                        : resolve(((Method) declared).getGenericReturnType(), bindings);
        result = given.isNameable() ? given : JavaType.OBJECT;
        needsCast = !given.isNameable() && given.variable() == null;
        isCallable =
                executable.trySetAccessible() && parameters.stream().allMatch(JavaType::isNameable);
        signature =
                parameters.stream()
                        .map(JavaType::erasedName)
                        .collect(Collectors.joining(",", prefix + name() + "(", ")"));
        label = signature.getBytes(StandardCharsets.UTF_8);
        quantities = new Quantity[parameters.size()];
    }

    private Operation(
            Operation from,
            JavaType owner,
            List<JavaType> parameters,
            JavaType result,
            boolean needsCast) {
        field = from.field;
        signature = from.signature;
        label = from.label;
        executable = from.executable;
        declared = from.declared;
        creates = from.creates;
        isCallable = from.isCallable;
        mustStayInside = from.mustStayInside;
        quantities = from.quantities;
        this.owner = owner;
        this.parameters = parameters;
        this.result = result;
        this.needsCast = needsCast;
    }

    /** The assignment to a field, which stands in a set-up as a call of a setter does. */
    Operation(JavaType owner, Field field) {
        this.owner = owner;
        this.field = field;
        executable = declared = ASSIGNMENT;
        parameters = List.of(resolve(field.getGenericType(), owner.bindings()));
        result = JavaType.of(void.class);
        isCallable = parameters.get(0).isNameable();
        creates = needsCast = false;
        mutates = true;
        signature = field.getName() + "=";
        label = signature.getBytes(StandardCharsets.UTF_8);
        quantities = new Quantity[1];
    }

    /** Gives its argument back. */
    public static Operation identity(JavaType type) {
        return IDENTITIES.computeIfAbsent(
                type, key -> new Operation(IDENTITY, IDENTITY.owner, List.of(type), type, false));
    }

    public boolean isIdentity() {
        return executable == IDENTITY.executable;
    }

    /** This operation, with what is `chosen` for some type variables. */
    public Operation substituted(Map<JavaType.Variable, JavaType> chosen) {
        List<JavaType> taken = parameters.stream().map(one -> one.substituted(chosen)).toList();
        JavaType given = result.substituted(chosen);
        return taken.equals(parameters) && given.equals(result)
                ? this
                : new Operation(this, owner.substituted(chosen), taken, given, needsCast);
    }

    /** This operation, where its result is known to be of a subtype of the declared one. */
    public Operation giving(JavaType type) {
        boolean isInferred = ((Method) declared).getGenericReturnType() instanceof TypeVariable;
        boolean isNarrowed = !isInferred && ((Method) declared).getReturnType() != type.raw();
        return new Operation(this, owner, parameters, type, isNarrowed);
    }

    /** Whether it is a factory such as `static Unit<String> text()`, with no type variable. */
    private boolean fixesOtherTypes(Map<Type, JavaType> bindings) {
        return declared instanceof Method method
                && method.getTypeParameters().length == 0
                && method.getGenericReturnType() instanceof ParameterizedType generic
                && resolve(generic, bindings).arguments().stream()
                        .anyMatch(argument -> argument.raw() != Integer.class);
    }

    static boolean creates(Executable executable, Class<?> owner) {
        return !(executable instanceof Method method)
                || Modifier.isStatic(method.getModifiers()) && method.getReturnType() == owner;
    }

    private JavaType resolve(Type type, Map<Type, JavaType> bindings) {
        JavaType resolved = JavaType.resolve(type, bindings);
        return owner.isLocal() ? resolved.seenBeside(owner.raw()) : resolved;
    }

    public Member member() {
        return Member.of(executable);
    }

    /** What javac chooses among for a call in the owner's package, this one included. */
    public List<Executable> overloads() {
        return namesakes().stream().filter(one -> one.getParameterCount() == arity()).toList();
    }

    /** Whether a call may list the cells of its last argument, and still means no other member. */
    public boolean maySpread() {
        return executable.isVarArgs() && namesakes().stream().distinct().count() == 1;
    }

    private List<Executable> namesakes() {
        List<Executable> found = Access.executables(JavaType.of(owner.raw()));
        if (!owner.raw().getModule().isNamed()) {
            found.addAll(Access.inPackage(owner.raw()));
        }
        found.removeIf(one -> one.isSynthetic() || !one.getName().equals(executable.getName()));
        return found;
    }

    /** What calling it means for the boundary, if it is the JDK's. */
    public Crossing crossing() {
        return crossing = crossing == null ? Catalog.find(member()) : crossing;
    }

    /** The watchdog has found it running, in another call than last time if `isNewCall`. */
    public void addTime(long sampled, boolean isNewCall) {
        millis += sampled;
        timedCalls += isNewCall ? 1 : 0;
        isSlow |=
                millis >= ENOUGH_MILLIS
                        && timedCalls >= ENOUGH_CALLS
                        && millis > SLOW_MILLIS * calls;
    }

    public void forgetTime() {
        millis = timedCalls = 0;
    }

    public boolean isSlow() {
        return isSlow;
    }

    /**
     * The first JDK that has it; 0 if the project's does. Only for a target as new is it written.
     */
    public int since() {
        if (since < 0) {
            since = Releases.first(owner.raw(), executable);
        }
        return since;
    }

    public boolean isStatic() {
        return Modifier.isStatic(executable.getModifiers());
    }

    public boolean isConstructor() {
        return !(executable instanceof Method);
    }

    /**
     * Whether it is the hidden constructor that JPA and its like want. It leaves an object blank.
     */
    public boolean isForFrameworks() {
        return isConstructor()
                && arity() == 0
                && !Modifier.isPublic(executable.getModifiers())
                && owner.raw().getConstructors().length > 0;
    }

    public boolean isDeprecated() {
        return declared.isAnnotationPresent(Deprecated.class);
    }

    public boolean isOfObject() {
        return executable.getDeclaringClass() == Object.class;
    }

    /** Whether it takes nothing and gives something. */
    public boolean isQuery() {
        return arity() == 0 && !result.isVoid();
    }

    public String name() {
        if (field != null) {
            return field.getName();
        }
        return executable instanceof Method ? executable.getName() : owner.raw().getSimpleName();
    }

    public int arity() {
        return parameters.size();
    }

    public boolean hasQuantity() {
        for (Quantity quantity : quantities) {
            if (quantity != null) {
                return true;
            }
        }
        return false;
    }

    /** Whether it may build a state or be in a body. Each call that blocks costs a wait. */
    public boolean isUsable() {
        return !isRandom && !isSlow && blockedCalls < MOST_BLOCKED_CALLS;
    }

    @Override
    public String toString() {
        return signature;
    }
}
