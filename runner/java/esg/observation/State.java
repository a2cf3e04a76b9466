package esg.observation;

import esg.execution.Move;
import esg.execution.Recipe;

import java.util.List;

/** A recipe, with the numbers that its object reports, such as a size and a capacity. */
public record State(Recipe recipe, List<Integer> landmarks) {
    public State plus(Move move) {
        return new State(recipe.plus(move), landmarks);
    }
}
