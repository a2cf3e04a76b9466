package esg.states;

import esg.execution.Move;
import esg.execution.Recipe;
import esg.types.Operation;
import esg.values.Arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;

/** A method that adds values. If it `isIndexed`, its int parameters are given 0. */
public record Filler(Operation operation, boolean isIndexed) {
    public Move move(Arguments arguments, IntSupplier numbers, Random random) {
        Move move = arguments.fresh(operation, numbers, random);
        for (int i = 0; i < operation.arity(); i++) {
            move = takesValueAt(i) ? move : move.with(i, 0);
        }
        return move;
    }

    /** `start`, and a call for each of `numbers`. The values of one call are 100 apart. */
    public Recipe filled(Recipe start, int[] numbers, Arguments arguments) {
        List<Move> moves = new ArrayList<>(start.moves());
        Random random = new Random(0);
        for (int number : numbers) {
            int[] position = {0};
            moves.add(move(arguments, () -> number + 100 * position[0]++, random));
        }
        return new Recipe(moves);
    }

    public boolean takesValueAt(int position) {
        return !isIndexed || operation.parameters.get(position).raw() != int.class;
    }
}
