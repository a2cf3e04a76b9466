package esg.values;

import esg.boundary.Statics;
import esg.execution.Guard;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Threw;

import java.lang.reflect.Field;

/** The object in a public static final field. */
public record Constant(Field field) implements Maker {
    @Override
    public Object make(Instance instance) throws Threw {
        try {
            if (Guard.isRecording && !field.getDeclaringClass().getModule().isNamed()) {
                Statics.useField(
                        Statics.number(field.getDeclaringClass().getName(), field.getName()));
            }
            return field.get(null);
        } catch (IllegalAccessException | LinkageError error) {
            throw Guard.caught(error);
        }
    }

    /** So a result that is this very object is asserted by the field's name. */
    @Override
    public boolean isShared() {
        return true;
    }
}
