package esg.search;

import java.util.List;

/** A recipe, with the numbers that its object reports, such as a size and a capacity. */
record State(Recipe recipe, List<Integer> landmarks) {
    State plus(Move move) {
        return new State(recipe.plus(move), landmarks);
    }
}
