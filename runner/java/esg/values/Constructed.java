package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Threw;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Operation;

import java.util.Map;

/** An object that one move gives: most often a constructor of some other class. */
public record Constructed(Move creation) implements Maker {
    @Override
    public Object make(Instance instance) throws Threw {
        Operation creator = creation.operation();
        if (creator.isConstructor()
                && Members.isInner(creator.owner.raw())
                && creation.arguments()[0] == null) {
            throw new Threw(NullPointerException.class); // As `outer.new Inner()` does.
        }
        return instance.playOn(null, creation);
    }

    /** Whether it is one of the JDK's, and holds none of the project's. */
    public boolean isJdkValue() {
        JavaType type = creation.result();
        return type.raw().getModule().isNamed()
                && !Map.class.isAssignableFrom(type.raw())
                && type.arguments().isEmpty();
    }

    /** It may have no `equals`. */
    @Override
    public boolean isShared() {
        return true;
    }
}
