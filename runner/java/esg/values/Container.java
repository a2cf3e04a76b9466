package esg.values;

import esg.execution.Move;
import esg.execution.Recipe;
import esg.types.JavaType;
import esg.types.Operation;

import java.util.List;

/** How to fill a container that is not the JDK's. Nothing else of its class is ever called. */
public record Container(Operation constructor, Operation adder) {
    public JavaType cell() {
        return adder.parameters.get(0);
    }

    public Sibling holding(List<Object> values) {
        Recipe recipe = new Recipe(new Move(constructor));
        for (Object value : values) {
            recipe = recipe.plus(new Move(adder, value));
        }
        return new Sibling(recipe);
    }
}
