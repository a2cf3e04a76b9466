package esg.states;

import esg.execution.Guard;
import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.values.Arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;

/** An object that is being built, with the recipe that would build it again. */
public final class Growth {
    private static final int MOST_FAILURES = 3, MOST_BYTES = 8000, MOST_BYTES_FOR_NOTHING = 50_000;

    private final List<Move> moves;
    private Instance instance;

    public Growth(Recipe start) throws Threw {
        moves = new ArrayList<>(start.moves());
        instance = new Instance(start);
    }

    public Recipe recipe() {
        return new Recipe(List.copyOf(moves));
    }

    public Object receiver() {
        return instance.receiver;
    }

    /**
     * Whether the call is kept. One that throws may have done half its work, and is taken back. So
     * is one that takes much memory for a size, or for nothing: `times(n)` or `grow()` would
     * otherwise multiply the object without end.
     */
    public boolean attempt(Move move) throws Threw {
        if (!move.operation().isUsable()) {
            return false;
        }
        if (returnsCheaply(move)) {
            return moves.add(move);
        }
        instance = new Instance(recipe());
        return false;
    }

    private boolean returnsCheaply(Move move) {
        long bytes = Cost.allocatedBytes(), classes = Guard.loadedClasses;
        try {
            instance.play(move);
        } catch (Threw threw) {
            return false;
        }
        long taken = Cost.allocatedBytes() - bytes;
        if (move.operation().hasQuantity()) {
            return taken < MOST_BYTES;
        }
        return taken < MOST_BYTES_FOR_NOTHING
                || move.operation().arity() > 0
                || classes != Guard.loadedClasses;
    }

    /** Adds up to `count` values, and stops early if the object is full. */
    public Growth fill(
            Filler filler, int count, Arguments arguments, IntSupplier numbers, Random random)
            throws Threw {
        for (int added = 0, failures = 0; added < count && failures < MOST_FAILURES; ) {
            if (attempt(filler.move(arguments, numbers, random))) {
                added++;
            } else {
                failures++;
            }
        }
        return this;
    }
}
