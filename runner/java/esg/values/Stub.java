package esg.values;

import esg.coverage.Constants;
import esg.coverage.Operands;
import esg.execution.Guard;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Threw;
import esg.types.Nullable;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * An object for an interface or an abstract class. It notes the commands that it is given.
 *
 * @param arguments those of the superclass's constructor
 * @param answers by the number of the method. Any other method gives its blank answer.
 */
public record Stub(Stubbing stubbing, List<Object> arguments, Map<Integer, Object> answers)
        implements Maker {
    /** A call that a stub has had, and that the search may give another answer. */
    public record Question(Stub stub, int number) {
        public StubMethod method() {
            return stub.stubbing.methods().get(number);
        }
    }

    public Stub {
        answers = new TreeMap<>(answers);
        answers.values().removeIf(Objects::isNull);
    }

    /** Whether the object is one, or a callback. */
    public static boolean stands(Object object) {
        return object instanceof Proxy || object.getClass().getName().matches(".*\\$Stub\\d+");
    }

    /** Null if it is the blank one. */
    public @Nullable Object answerOf(int number) {
        return answers.get(number);
    }

    public Stub answering(int number, Object answer) {
        Map<Integer, Object> changed = new HashMap<>(answers);
        changed.put(number, answer);
        return new Stub(stubbing, arguments, changed);
    }

    public boolean listens() {
        return stubbing.methods().stream().anyMatch(method -> method.isCommand);
    }

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public Object make(Instance instance) throws Threw {
        Object[] all = new Object[stubbing.methods().size()];
        answers.forEach((number, answer) -> all[number] = answer);
        Object[] made = instance.make(all);
        BiFunction<Integer, Object[], Object> handler =
                (number, given) -> reply(number, given, made[number], instance);
        if (stubbing.generated() == null) {
            Class<?> raw = stubbing.type().raw();
            return Proxy.newProxyInstance(raw.getClassLoader(), new Class<?>[] {raw}, on(handler));
        }
        List<Object> passed = new ArrayList<>(arguments);
        passed.add(0, handler);
        return Guard.call(stubbing.generated(), null, instance.make(passed.toArray()));
    }

    private Object reply(int number, Object[] given, Object answer, Instance instance) {
        StubMethod method = stubbing.methods().get(number);
        if (method.isCommand) {
            instance.told.add(method.describe(given));
        }
        method.wasAsked = true;
        if (method.takesAnswer || !Constants.OWN.caught.isEmpty()) {
            Operands.ofQuestion(new Question(this, number));
        }
        if (answers.containsKey(number)) {
            return Match.choose(answer, given, instance);
        }
        Object blank = method.blank(given);
        instance.hasHadZero |= blank instanceof Number;
        return blank;
    }

    private InvocationHandler on(BiFunction<Integer, Object[], Object> handler) {
        return (proxy, called, given) -> {
            for (int number = 0; number < stubbing.methods().size(); number++) {
                if (stubbing.methods().get(number).implementsMethod(called)) {
                    return handler.apply(number, given);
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
}
