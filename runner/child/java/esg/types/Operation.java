package esg.types;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A constructor or method, and what the survey has seen it do. */
public final class Operation {
    private static final int MOST_BLOCKED_CALLS = 3;

    public final String signature;
    public final byte[] label;
    public final Executable executable;
    public final JavaType owner, result;
    public final List<JavaType> parameters;

    /**
     * What grows with a number: the cost of the call itself, or only that of listing the elements.
     */
    public enum Quantity {
        SIZE,
        COUNT
    }

    /** For each parameter; null if nothing grows with it. */
    public final Quantity[] quantities;

    /** The methods that may be called on the result. */
    public List<Operation> onResult = List.of();

    public boolean isRandom;

    /** Whether it has changed a field; and whether a change of its has shown, at once or later. */
    public boolean writes, mutates;

    /** Whether it is costly on an object that has been given a large count. */
    public boolean isHeavy;

    public int blockedCalls;

    private Operation(
            String signature,
            Executable executable,
            JavaType owner,
            List<JavaType> parameters,
            JavaType result) {
        this.signature = signature;
        this.label = signature.getBytes(StandardCharsets.UTF_8);
        this.executable = executable;
        this.owner = owner;
        this.parameters = parameters;
        this.result = result;
        this.quantities = new Quantity[parameters.size()];
    }

    /** Null if Java code could not name the type of a parameter. */
    public static Operation of(String signature, Executable executable, JavaType owner) {
        Executable declared =
                executable instanceof Method method && method.isBridge()
                        ? bridged(method)
                        : executable;
        Map<Type, JavaType> bindings = owner.bindings();
        List<JavaType> parameters = new ArrayList<>();
        for (Type parameter : declared.getGenericParameterTypes()) {
            parameters.add(JavaType.resolve(parameter, bindings));
        }
        JavaType result =
                declared instanceof Method method
                        ? JavaType.resolve(method.getGenericReturnType(), bindings)
                        : owner;
        if (parameters.contains(null) || !executable.trySetAccessible()) {
            return null;
        }
        return new Operation(
                signature,
                executable,
                owner,
                parameters,
                result == null ? JavaType.OBJECT : result);
    }

    /** A bridge has no generic types. The inherited method that it makes public has them. */
    private static Method bridged(Method bridge) {
        for (Class<?> type = bridge.getDeclaringClass();
                type != null;
                type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (!method.isBridge()
                        && method.getName().equals(bridge.getName())
                        && Arrays.equals(method.getParameterTypes(), bridge.getParameterTypes())) {
                    return method;
                }
            }
        }
        return bridge;
    }

    public String name() {
        return executable.getName();
    }

    public int arity() {
        return parameters.size();
    }

    public boolean hasQuantity() {
        return Arrays.stream(quantities).anyMatch(quantity -> quantity != null);
    }

    /** Whether it may build a state or be in a body. Each call that blocks costs a wait. */
    public boolean isUsable() {
        return !isRandom && blockedCalls < MOST_BLOCKED_CALLS;
    }

    @Override
    public String toString() {
        return signature;
    }
}
