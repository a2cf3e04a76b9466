package esg.search;

import esg.observation.Digest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The first calls of a body, and where they lead in each of the leading cases.
 *
 * @param owed the slots of results whose calls changed nothing. Unless they get used, those are
 *     padding.
 */
record Prefix(
        List<Body.Call> calls,
        Machine.Node[] nodes,
        long[] written,
        Object[][] slots,
        List<Known> known,
        long owed) {
    /** A term with its value in each case. Two with the same `key` are alike as far as is known. */
    record Known(Term term, Object[] values, long key, boolean isPassable) {
        static Known of(Term term, Object[][] slots, Machine machine) {
            Object[] values = new Object[slots.length];
            long key = term.type().hashCode();
            boolean isPassable = true;
            for (int i = 0; i < values.length; i++) {
                values[i] = term.value(slots[i]);
                key = Digest.mix(key, machine.digest(values[i]));
                // A view and a copy look the same, until one is changed.
                key += values[i] instanceof Machine.Handle handle ? handle.move().hashCode() : 0;
                isPassable &=
                        !(values[i] instanceof Machine.Handle) && values[i] != Machine.RECEIVER;
            }
            return new Known(term, values, key, isPassable);
        }
    }

    /** `term`, and what an operator makes of it. */
    static List<Known> withNeighbours(Term term, Object[][] slots, Machine machine) {
        List<Known> known = new ArrayList<>(List.of(Known.of(term, slots, machine)));
        if (term.type().isWholeNumber()) {
            for (String sign : List.of("-", "+")) {
                Term offset = Term.of(Term.Kind.OPERATOR, sign, term.type(), term, Term.ONE);
                known.add(Known.of(offset, slots, machine));
            }
        } else if (term.type().raw() == boolean.class) {
            known.add(Known.of(Term.test("!", term), slots, machine));
        }
        return known;
    }

    int nextSlot() {
        return slots[0].length;
    }

    /**
     * The prefix with one more call. A result that is no different from an earlier term is not
     * kept, unless `keepsResult`. Null if the call then adds nothing at all.
     */
    Prefix after(Body.Call call, Machine.Step[] steps, boolean keepsResult, Machine machine) {
        int slot = nextSlot();
        Machine.Node[] next = new Machine.Node[nodes.length];
        long[] nextWritten = written.clone();
        Object[][] nextSlots = new Object[nodes.length][];
        for (int i = 0; i < nodes.length; i++) {
            next[i] = steps[i].after();
            nextWritten[i] += steps[i].written();
            nextSlots[i] = Arrays.copyOf(slots[i], slot + 1);
            nextSlots[i][slot] = steps[i].result();
        }
        List<Known> nextKnown = known;
        if (!call.operation().result.isVoid()) {
            List<Known> news =
                    withNeighbours(Term.slot(slot, call.operation().result), nextSlots, machine);
            if (keepsResult || isNews(news.get(0))) {
                nextKnown = new ArrayList<>(known);
                nextKnown.addAll(news);
            }
        }
        boolean changes = !Arrays.equals(next, nodes) || !Arrays.equals(nextWritten, written);
        if (!changes && nextKnown == known && !keepsResult) {
            return null;
        }
        List<Body.Call> longer = new ArrayList<>(calls);
        longer.add(call);
        return new Prefix(
                longer,
                next,
                nextWritten,
                nextSlots,
                nextKnown,
                owed & ~call.uses() | (changes ? 0 : 1L << slot));
    }

    private boolean isNews(Known result) {
        for (Known earlier : known) {
            if (earlier.key == result.key) {
                return false;
            }
        }
        return true;
    }

    /** The same for prefixes that the same calls can continue in the same way. */
    long behaviour() {
        long hash = 0;
        for (Known one : known) {
            hash += Digest.mix(0, one.key);
        }
        for (int i = 0; i < nodes.length; i++) {
            hash = Digest.mix(hash, nodes[i].identity + written[i]);
        }
        return hash;
    }
}
