package esg.search;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;

/** Answers by its arguments alone, and remembers its calls: they are part of what a method does. */
final class Callback implements InvocationHandler {
    /** In place of an answer, it makes the callback throw. */
    static final Object FAILURE = new Object();

    private final Object[] answers;
    long calls;

    Callback(Object[] answers) {
        this.answers = answers;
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
        Object answer = answers[Math.floorMod(question, answers.length)];
        if (answer == FAILURE) {
            throw new ArithmeticException("The callback fails.");
        }
        return answer;
    }
}
