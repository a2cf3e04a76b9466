package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Threw;

import java.util.AbstractMap.SimpleEntry;

/** A `Map.Entry`. */
public record Pair(Object key, Object value) implements Maker {
    @Override
    public Object make(Instance instance) throws Threw {
        Object[] parts = instance.make(new Object[] {key, value});
        return new SimpleEntry<>(parts[0], parts[1]);
    }
}
