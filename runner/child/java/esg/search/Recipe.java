package esg.search;

import java.util.ArrayList;
import java.util.List;

/** How to bring an object into a state: a creator, then calls. Objects cannot be copied. */
record Recipe(List<Move> moves) {
    Recipe(Move creation) {
        this(List.of(creation));
    }

    Recipe plus(Move move) {
        List<Move> longer = new ArrayList<>(moves.size() + 1);
        longer.addAll(moves);
        longer.add(move);
        return new Recipe(longer);
    }

    Move creation() {
        return moves.get(0);
    }

    int length() {
        return moves.size();
    }
}
