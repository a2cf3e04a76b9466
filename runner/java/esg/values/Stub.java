package esg.values;

import esg.execution.Guard;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Threw;
import esg.types.JavaType;
import esg.types.Operation;

import java.lang.reflect.Executable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * An object for an interface or an abstract class. Each open method has one answer, or notes what
 * it is told.
 *
 * @param arguments those of the superclass's constructor
 */
public record Stub(Stubbing stubbing, List<Object> arguments, List<Object> answers)
        implements Maker {
    /** Whether the object is one, or a callback. */
    public static boolean stands(Object object) {
        return object instanceof Proxy || object.getClass().getName().matches(".*\\$Stub\\d+");
    }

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
        return stubbing.methods().stream().anyMatch(method -> method.result.isVoid());
    }

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public Object make(Instance instance) throws Threw {
        Object[] made = instance.make(answers.toArray());
        BiFunction<Integer, Object[], Object> handler =
                (at, given) -> {
                    Operation method = stubbing.methods().get(at);
                    if (method.result.isVoid()) {
                        instance.told.add(describe(method, given));
                    }
                    return made[at];
                };
        if (stubbing.generated() == null) {
            Class<?> raw = stubbing.type().raw();
            return Proxy.newProxyInstance(raw.getClassLoader(), new Class<?>[] {raw}, on(handler));
        }
        List<Object> all = new ArrayList<>(arguments);
        all.add(0, handler);
        return Guard.call(stubbing.generated(), null, instance.make(all.toArray()));
    }

    private InvocationHandler on(BiFunction<Integer, Object[], Object> handler) {
        return (proxy, called, given) -> {
            for (int at = 0; at < answers.size(); at++) {
                Executable method = stubbing.methods().get(at).executable;
                if (method.getName().equals(called.getName())
                        && Arrays.equals(method.getParameterTypes(), called.getParameterTypes())) {
                    return handler.apply(at, given);
                }
            }
            return switch (called.isDefault() ? "" : called.getName()) {
                case "equals" -> proxy == given[0];
                case "hashCode" -> 1;
                case "toString" -> "Stub@1b6d3586"; // No test asserts an identity hash.
                default -> InvocationHandler.invokeDefault(proxy, called, given);
            };
        };
    }

    private static String describe(Operation method, Object[] arguments) {
        StringJoiner text = new StringJoiner(", ", method.name() + "(", ")");
        for (int at : noted(method)) {
            text.add(String.valueOf(arguments[at]));
        }
        return text.toString();
    }
}
