package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;

/** The list in which all the stubs of a trial note what they are told. */
public record Told() implements Maker {
    @Override
    public Object make(Instance instance) {
        return instance.told;
    }
}
