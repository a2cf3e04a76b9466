package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Threw;
import esg.types.JavaType;
import esg.types.Operation;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** An object for an interface. Each of its `methods` has one answer, or notes what it is told. */
public record Stub(JavaType type, List<Operation> methods, List<Object> answers) implements Maker {
    /** The parameters of a method whose values a stub notes: those with a text of their own. */
    public static int[] noted(Operation method) {
        return IntStream.range(0, method.arity())
                .filter(at -> hasText(method.parameters.get(at)))
                .toArray();
    }

    private static boolean hasText(JavaType type) {
        return Values.classFor(type) == type.boxed()
                || type.raw().getPackageName().matches("java\\.(math|time)");
    }

    public boolean listens() {
        return methods.stream().anyMatch(method -> method.result.isVoid());
    }

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public Object make(Instance instance) throws Threw {
        Object[] made = instance.make(answers.toArray());
        InvocationHandler handler =
                (proxy, called, arguments) -> {
                    for (int at = 0; at < made.length; at++) {
                        Operation method = methods.get(at);
                        if (method.name().equals(called.getName())
                                && Arrays.equals(
                                        method.executable.getParameterTypes(),
                                        called.getParameterTypes())) {
                            if (method.result.isVoid()) {
                                instance.told.add(describe(method, arguments));
                            }
                            return made[at];
                        }
                    }
                    return switch (called.isDefault() ? "" : called.getName()) {
                        case "equals" -> proxy == arguments[0];
                        case "hashCode" -> 1;
                        case "toString" -> "Stub@1b6d3586"; // No test asserts an identity hash.
                        default -> InvocationHandler.invokeDefault(proxy, called, arguments);
                    };
                };
        return Proxy.newProxyInstance(
                type.raw().getClassLoader(), new Class<?>[] {type.raw()}, handler);
    }

    private static String describe(Operation method, Object[] arguments) {
        StringJoiner text = new StringJoiner(", ", method.name() + "(", ")");
        for (int at : noted(method)) {
            text.add(String.valueOf(arguments[at]));
        }
        return text.toString();
    }
}
