package esg.values;

import esg.types.JavaType;
import esg.types.Members;
import esg.types.Nullable;
import esg.types.Operation;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** A method that a stub must have: what it notes of a call, and what it gives by itself. */
public final class StubMethod {
    /** What is noted of an argument: its text, or with a `getter` that of a property. */
    public record Note(int position, @Nullable Operation getter) {}

    private static final int MOST_PROPERTIES = 4;
    private static final String COMMANDS =
            "(add|charge|create|delete|execute|insert|merge|notify|persist|publish|put|register"
                    + "|remove|reserve|save|send|store|submit|update|write)([A-Z].*)?";

    public final Operation operation;

    /** Whether a call of it is a result in itself, and is therefore noted. */
    public final boolean isCommand;

    /** The position of the argument that it gives back, as `save` does; else -1. */
    public final int echo;

    public final List<Note> notes = new ArrayList<>();

    /** No value suits a result whose type the caller chooses. */
    public final boolean takesAnswer;

    boolean wasAsked;

    public final Method method;

    StubMethod(Operation operation) {
        this.operation = operation;
        method = (Method) operation.executable;
        isCommand = operation.result.isVoid() || operation.name().matches(COMMANDS);
        JavaType result = declared(method.getGenericReturnType());
        takesAnswer = !result.isVoid() && !result.isOpen();
        boolean mayEcho = isCommand && !operation.result.raw().getModule().isNamed();
        List<JavaType> taken =
                Arrays.stream(method.getGenericParameterTypes()).map(this::declared).toList();
        echo = mayEcho ? taken.indexOf(result) : -1;
        for (int at = 0; isCommand && at < operation.arity(); at++) {
            addNotes(at, operation.parameters.get(at));
        }
    }

    /** The properties that a class declares first are the likeliest to say which object it is. */
    private void addNotes(int position, JavaType type) {
        if (hasText(type)) {
            notes.add(new Note(position, null));
        } else if (!type.raw().getModule().isNamed()) {
            List<Operation> methods = Members.methods(type.exact(), "");
            Members.fields(type.raw()).stream()
                    .flatMap(field -> methods.stream().filter(one -> gets(one, field)).limit(1))
                    .limit(MOST_PROPERTIES)
                    .forEach(getter -> notes.add(new Note(position, getter)));
        }
    }

    /** A time is left out, since it is most often the clock's. */
    private static boolean gets(Operation method, Field field) {
        return method.isQuery()
                && method.name().matches("(?i)(get|is)?\\Q" + field.getName() + "\\E")
                && method.isCallable
                && !method.isStatic()
                && !method.isDeprecated()
                && hasText(method.result)
                && !method.result.raw().getPackageName().equals("java.time");
    }

    private static boolean hasText(JavaType type) {
        return Values.classFor(type) == type.boxed()
                || type.raw().getPackageName().matches("java\\.(math|time)")
                || type.raw() == List.class && hasText(type.argument(0));
    }

    /** A type in its heading, as the class that overrides it must write it. */
    public JavaType declared(Type type) {
        return operation.owner.inHeadingOf(method, type);
    }

    /** An interface may have declared it again, with the types that its own supertype is given. */
    boolean implementsMethod(Method called) {
        if (!called.getName().equals(method.getName())) {
            return false;
        }
        Object[] types = called.getParameterTypes();
        return Arrays.equals(types, method.getParameterTypes())
                || Arrays.equals(types, operation.parameters.stream().map(JavaType::raw).toArray());
    }

    /** Its answer unless it is given another: null, 0, false, or the argument. */
    Object blank(Object[] arguments) {
        Class<?> result = method.getReturnType();
        if (result.isPrimitive() && result != void.class) {
            return Array.get(Array.newInstance(result, 1), 0);
        }
        return echo < 0 ? null : arguments[echo];
    }

    String describe(Object[] arguments) {
        StringJoiner text = new StringJoiner(", ", operation.name() + "(", ")");
        for (Note note : notes) {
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
