package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;

/** The receiver as its own argument. */
public record Itself() implements Maker {
    @Override
    public Object make(Instance instance) {
        return instance.receiver;
    }
}
