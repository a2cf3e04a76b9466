package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Threw;

/** An object that one move gives: most often a constructor of some other class. */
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
