package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Threw;

/** An object of some other class, from one of its constructors. */
public record Constructed(Move creation) implements Maker {
    @Override
    public Object make(Instance instance) throws Threw {
        return instance.playOn(null, creation);
    }

    /** It may have no `equals`. */
    @Override
    public boolean isShared() {
        return true;
    }
}
