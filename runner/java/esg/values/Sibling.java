package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Recipe;
import esg.execution.Threw;

/** Another object of the class under examination, or of some other container. */
public record Sibling(Recipe recipe) implements Maker {
    @Override
    public Object make(Instance instance) throws Threw {
        Instance sibling = new Instance(recipe, instance);
        if (sibling.isHuge) {
            throw Threw.tooCostly();
        }
        return sibling.receiver;
    }
}
