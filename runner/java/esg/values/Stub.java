package esg.values;

import esg.execution.Guard;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Threw;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Nullable;
import esg.types.Operation;

import java.lang.reflect.Executable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiFunction;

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

    /** What a stub notes of an argument: its text, or with a `getter` that of a property. */
    public record Note(int position, @Nullable Operation getter) {}

    private static final int MOST_PROPERTIES = 3;
    private static final Map<Operation, List<Note>> NOTES = new HashMap<>();

    public static List<Note> notesOf(Operation method) {
        return NOTES.computeIfAbsent(method, Stub::findNotes);
    }

    private static List<Note> findNotes(Operation method) {
        List<Note> notes = new ArrayList<>();
        for (int at = 0; at < method.arity(); at++) {
            JavaType type = method.parameters.get(at);
            int position = at;
            if (hasText(type)) {
                notes.add(new Note(at, null));
            } else if (!type.raw().getModule().isNamed()) {
                Members.methods(type.exact(), "").stream()
                        .filter(one -> isGetter(one) && hasText(one.result))
                        .limit(MOST_PROPERTIES)
                        .forEach(getter -> notes.add(new Note(position, getter)));
            }
        }
        return notes;
    }

    private static boolean isGetter(Operation method) {
        Class<?> owner = method.owner.raw();
        boolean isComponent =
                owner.isRecord()
                        && Arrays.stream(owner.getRecordComponents())
                                .anyMatch(one -> one.getName().equals(method.name()));
        return method.isQuery()
                && method.isCallable
                && !method.isStatic()
                && !method.isDeprecated()
                && (isComponent || method.name().matches("(get|is)[A-Z].*"));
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
        for (Note note : notesOf(method)) {
            Object value = arguments[note.position];
            try {
                if (note.getter != null) {
                    value = ((Method) note.getter.executable).invoke(value);
                }
            } catch (ReflectiveOperationException | RuntimeException error) {
                throw new AssertionError(error); // No test is made of a trial whose stub fails.
            }
            text.add(String.valueOf(value));
        }
        return text.toString();
    }
}
