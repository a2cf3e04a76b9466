package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Threw;
import esg.observation.Digest;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;

/** An object for a functional interface. It picks one of `answers` by its arguments alone. */
public record Callback(Class<?> type, List<Object> answers) implements Maker {
    /** In place of an answer, it makes the callback throw. */
    public static final Object FAILURE = new Object();

    private static final int MOST_QUESTIONS = 64;

    @Override
    public Object make(Instance instance) throws Threw {
        Handler handler = new Handler(instance.make(answers.toArray()), instance);
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
    }

    private static final class Handler implements InvocationHandler, Digest.Recorder {
        private final Object[] answers;
        private final List<Object[]> questions = new ArrayList<>();
        private final Instance instance;
        private long calls;

        Handler(Object[] answers, Instance instance) {
            this.instance = instance;
            this.answers = answers;
        }

        @Override
        public long calls() {
            return calls;
        }

        @Override
        public List<Object[]> questions() {
            return questions;
        }

        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
            if (method.isDefault()) {
                return InvocationHandler.invokeDefault(proxy, method, arguments);
            }
            if (method.getDeclaringClass() == Object.class) {
                return switch (method.getName()) {
                    case "equals" -> proxy == arguments[0];
                    case "hashCode" -> 1;
                    default -> "callback";
                };
            }
            long question = 0;
            for (int i = 0; arguments != null && i < arguments.length; i++) {
                question = Digest.mix(question, Digest.ofElement(arguments[i]));
            }
            calls = Digest.mix(calls, question);
            if (arguments != null && questions.size() < MOST_QUESTIONS) {
                questions.add(arguments);
            }
            Object answer =
                    Match.choose(
                            answers[Math.floorMod(question, answers.length)], arguments, instance);
            if (answer == FAILURE) {
                throw new ArithmeticException("The callback fails.");
            }
            // So any interface like `Comparator` can be given an order.
            return answer instanceof Order order && method.getReturnType() == int.class
                    ? order.compare(arguments[0], arguments[1])
                    : answer;
        }
    }
}
