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

    public int length() {
        return moves.size();
    }
}
