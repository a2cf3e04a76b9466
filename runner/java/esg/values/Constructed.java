package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Threw;
import esg.types.JavaType;

/** An object that one move gives: most often a constructor of some other class. */
public record Constructed(Move creation) implements Maker {
    @Override
    public Object make(Instance instance) throws Threw {
        return instance.playOn(null, creation);
    }

    /** Whether it is one of the JDK's, and holds none of the project's. */
    public boolean isJdkValue() {
        JavaType type = creation.result();
        return type.raw().getModule().isNamed() && type.arguments().isEmpty();
    }

    /** It may have no `equals`. */
    @Override
    public boolean isShared() {
        return true;
    }
}
