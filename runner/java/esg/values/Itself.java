package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Threw;

/** The receiver as its own argument. */
public record Itself() implements Maker {
    @Override
    public Object make(Instance instance) throws Threw {
        if (instance.receiver == null) {
            throw new Threw(NullPointerException.class); // It is still being made.
        }
        return instance.receiver;
    }
}
