package esg.search;

import esg.types.JavaType;
import esg.types.Operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The terms that a body may pass and return. They follow the generic types: an element is no index.
 */
final class Language {
    /** Of tests that agree, the first is reported, so the usual ways to write each come first. */
    private static final List<String> WITH_ZERO = List.of("==", ">=", ">", "<", "!=", "<=");

    private static final List<String> WITH_ANOTHER = List.of("==", "!=", "<", ">", "<=", ">=");
    private static final Term ZERO = Term.constant(0, JavaType.INT),
            MINUS_ONE = Term.constant(-1, JavaType.INT);

    static final List<Term> CONSTANTS =
            List.of(
                    ZERO,
                    Term.ONE,
                    MINUS_ONE,
                    Term.constant(0L, JavaType.LONG),
                    Term.constant(1L, JavaType.LONG),
                    Term.constant(-1L, JavaType.LONG),
                    Term.constant(false, JavaType.BOOLEAN),
                    Term.constant(true, JavaType.BOOLEAN));

    private final Machine machine;
    private final int firstResult;

    Language(Machine machine, int firstResult) {
        this.machine = machine;
        this.firstResult = firstResult;
    }

    /**
     * What may be passed as `wanted` after `prefix`. Of terms with the same values, the first. Only
     * the last call is given null: before it, null is a placeholder or a way to compute a constant.
     */
    List<Prefix.Known> arguments(Prefix prefix, JavaType wanted, boolean isLast) {
        List<Prefix.Known> options = plain(prefix, wanted);
        if (isLast && !wanted.raw().isPrimitive()) {
            options.add(known(Term.NULL, prefix));
        }
        if (wanted.raw().isAssignableFrom(List.class) && wanted.arguments().size() == 1) {
            JavaType cell = wanted.argument(0);
            JavaType element = cell.raw() == Object.class ? JavaType.of(Integer.class) : cell;
            options.add(known(listOf(element), prefix));
            for (Prefix.Known one : plain(prefix, cell)) {
                Class<?> given = one.term().type().raw();
                if (!given.isArray() && !Iterable.class.isAssignableFrom(given)) {
                    options.add(known(listOf(cell, one.term()), prefix));
                }
            }
        }
        Set<List<Object>> seen = new HashSet<>();
        options.removeIf(option -> !seen.add(Arrays.asList(option.values())));
        return options;
    }

    private static Term listOf(JavaType cell, Term... cells) {
        return Term.of(Term.Kind.LIST, null, JavaType.of(List.class, cell), cells);
    }

    private Prefix.Known known(Term term, Prefix prefix) {
        return Prefix.Known.of(term, prefix.slots(), machine);
    }

    private List<Prefix.Known> plain(Prefix prefix, JavaType wanted) {
        List<Prefix.Known> options = new ArrayList<>();
        for (Prefix.Known one : prefix.known()) {
            Term term = one.term();
            boolean isParameter = term.uses() < 1L << firstResult;
            // A text that the object gives, such as its toString(), is none of its elements.
            boolean isStray =
                    wanted.raw() == Object.class
                            && term.type().raw() == String.class
                            && !isParameter;
            if (term == Term.NULL || isStray) {
                continue;
            }
            if (one.isPassable() && term.type().suits(wanted)) {
                options.add(one);
            } else if (wanted.variable() != null
                    && term.type().raw() == Object.class
                    && isParameter) {
                options.add(known(Term.of(Term.Kind.CAST, null, wanted, term), prefix));
            }
        }
        return options;
    }

    /**
     * What may be returned as `wanted` and uses the slots in `owed`. Those of later calls first.
     */
    List<Term> results(Prefix prefix, JavaType wanted, long owed) {
        List<Term> terms = new ArrayList<>();
        for (int i = prefix.known().size() - 1; i >= 0; i--) {
            Term term = prefix.known().get(i).term();
            if ((owed & ~term.uses()) == 0 && term.type().suits(wanted)) {
                terms.add(term);
            }
        }
        if (JavaType.BOOLEAN.suits(wanted)) {
            addComparisons(prefix, owed, terms);
        }
        return terms;
    }

    private void addComparisons(Prefix prefix, long owed, List<Term> terms) {
        List<Term> earlier = new ArrayList<>();
        long passed = 0;
        for (Body.Call call : prefix.calls()) {
            passed |= call.uses() >> firstResult << firstResult;
        }
        for (Prefix.Known one : prefix.known()) {
            Term slot = one.term();
            if (!slot.isSlot() || slot.label().equals(0)) {
                continue;
            }
            boolean paysAll = (owed & ~slot.uses()) == 0;
            if (paysAll && !slot.type().raw().isPrimitive()) {
                terms.add(Term.test("!=", slot, Term.NULL));
                terms.add(Term.test("==", slot, Term.NULL));
            }
            if (!slot.type().isWholeNumber()) {
                continue;
            }
            if (paysAll) {
                WITH_ZERO.forEach(symbol -> terms.add(Term.test(symbol, slot, ZERO)));
                terms.add(Term.test("!=", slot, MINUS_ONE));
                terms.add(Term.test("==", slot, MINUS_ONE));
            }
            // Comparing a result with what was computed from it gives only riddles.
            if ((passed & slot.uses()) != 0) {
                continue;
            }
            for (Term other : earlier) {
                if ((owed & ~slot.uses() & ~other.uses()) == 0) {
                    WITH_ANOTHER.forEach(symbol -> terms.add(Term.test(symbol, other, slot)));
                }
            }
            earlier.add(slot);
        }
    }

    /** Different objects have the same hash code so rarely that no case would show it. */
    static boolean mayCall(Operation method, Operation target) {
        return method != target
                && method.isUsable()
                && method.obstacle == null
                && method.since() <= target.since()
                && (!method.name().equals("hashCode") || target.name().equals("hashCode"));
    }

    /** Whether a result of type `given` can be part of what is returned as `wanted`. */
    static boolean mayReturn(JavaType given, JavaType wanted) {
        boolean isComparable = given.isWholeNumber() || !given.raw().isPrimitive();
        return !given.isVoid()
                && (given.suits(wanted) || isComparable && JavaType.BOOLEAN.suits(wanted));
    }
}
