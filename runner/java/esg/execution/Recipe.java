package esg.execution;

import java.util.ArrayList;
import java.util.List;

/** How to bring an object into a state: a creator, then calls. Objects cannot be copied. */
public record Recipe(List<Move> moves) {
    public Recipe(Move creation) {
        this(List.of(creation));
    }

    public Recipe plus(Move move) {
        List<Move> longer = new ArrayList<>(moves.size() + 1);
        longer.addAll(moves);
        longer.add(move);
        return new Recipe(longer);
    }

    public Move creation() {
        return moves.get(0);
    }

    public Move last() {
        return moves.get(moves.size() - 1);
    }

    public int length() {
        return moves.size();
    }

    /** The first `length` moves. */
    public Recipe upTo(int length) {
        return new Recipe(moves.subList(0, length));
    }

    /** Whether no move throws or blocks. */
    public boolean works() {
        return workingPart().length() == length();
    }

    /** The moves before the first one that throws or blocks. */
    public Recipe workingPart() {
        int length = 0;
        try {
            Instance instance = new Instance(upTo(1));
            for (length = 1; length < length(); length++) {
                instance.play(moves.get(length));
            }
            return this;
        } catch (Threw threw) {
            return upTo(length);
        }
    }
}
