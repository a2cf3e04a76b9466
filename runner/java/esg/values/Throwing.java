package esg.values;

import esg.coverage.Constants;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Threw;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Operation;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** As the answer of a stub or a callback, it has the method throw `exception`. */
public record Throwing(Object exception) implements Maker {
    /** One that `method` may throw, and the class under test catches; null if there is none. */
    public static Throwing from(Operation method, Pool pool, Random random) {
        List<Class<?>> allowed = new ArrayList<>(List.of(method.executable.getExceptionTypes()));
        allowed.add(RuntimeException.class);
        List<Class<?>> types = new ArrayList<>();
        for (Class<?> caught : CodeValues.loaded(Constants.OWN.caught)) {
            for (Class<?> type : allowed) {
                if (type.isAssignableFrom(caught) || caught.isAssignableFrom(type)) {
                    types.add(type.isAssignableFrom(caught) ? caught : type);
                }
            }
        }
        types.removeIf(type -> !Exception.class.isAssignableFrom(type));
        Object made = types.isEmpty() ? null : made(Arguments.pick(types, random), pool, random);
        return made == null ? null : new Throwing(made);
    }

    private static Object made(Class<?> raw, Pool pool, Random random) {
        JavaType type = JavaType.of(raw);
        for (Operation creator : Members.constructors(type)) {
            if (creator.parameters.equals(List.of(JavaType.of(String.class)))
                    && !Modifier.isAbstract(raw.getModifiers())) {
                return new Constructed(new Move(creator, "failed"));
            }
        }
        return pool.objectsOf(type).isEmpty() ? null : pool.draw(type, random);
    }

    @Override
    public Object make(Instance instance) throws Threw {
        return new Throwing(instance.make(new Object[] {exception})[0]);
    }

    /** Once it is made. The method has declared the exception, which javac cannot know here. */
    @SuppressWarnings("unchecked")
    <T extends Throwable> Object raise() throws T {
        throw (T) exception;
    }
}
