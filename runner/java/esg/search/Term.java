package esg.search;

import esg.types.JavaType;

import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * An expression without a call. Its variables are slots: the receiver is slot 0, and the target's
 * parameters and then the results of the body's calls follow.
 *
 * @param label the constant, the number of the slot, or the operator's symbol
 * @param uses the slots that it reads, as bits
 */
public record Term(Kind kind, Object label, JavaType type, List<Term> operands, long uses) {
    public enum Kind {
        CONSTANT,
        SLOT,
        /** `+` or `-`; `!`; or a comparison of two whole numbers, or of a reference with null. */
        OPERATOR,
        /**
         * An `Object` parameter where an element is wanted. As in generic code, it is unchecked.
         */
        CAST,
        /** Of at most one element. */
        LIST
    }

    static final Term NULL = constant(null, JavaType.NULL), ONE = constant(1, JavaType.INT);

    static Term constant(Object value, JavaType type) {
        return of(Kind.CONSTANT, value, type);
    }

    static Term slot(int index, JavaType type) {
        return new Term(Kind.SLOT, index, type, List.of(), 1L << index);
    }

    static Term test(String symbol, Term... operands) {
        return of(Kind.OPERATOR, symbol, JavaType.BOOLEAN, operands);
    }

    static Term of(Kind kind, Object label, JavaType type, Term... operands) {
        long uses = 0;
        for (Term operand : operands) {
            uses |= operand.uses;
        }
        return new Term(kind, label, type, List.of(operands), uses);
    }

    Object value(Object[] slots) {
        Object first = operands.isEmpty() ? null : operands.get(0).value(slots);
        return switch (kind) {
            case CONSTANT -> label;
            case SLOT -> slots[(Integer) label];
            case OPERATOR ->
                    applied(first, operands.size() < 2 ? null : operands.get(1).value(slots));
            case CAST -> first;
            case LIST ->
                    operands.isEmpty() ? Collections.emptyList() : Collections.singletonList(first);
        };
    }

    private Object applied(Object one, Object other) {
        int order = one == null ? 0 : 1;
        if (other instanceof Number number) {
            order = Long.compare(((Number) one).longValue(), number.longValue());
        }
        return switch ((String) label) {
            case "+" -> one instanceof Integer narrow ? (Object) (narrow + 1) : (Long) one + 1;
            case "-" -> one instanceof Integer narrow ? (Object) (narrow - 1) : (Long) one - 1;
            case "!" -> !(Boolean) one;
            case "==" -> order == 0;
            case "!=" -> order != 0;
            case "<" -> order < 0;
            case "<=" -> order <= 0;
            case ">" -> order > 0;
            default -> order >= 0;
        };
    }

    Term renumbered(IntUnaryOperator slots) {
        Term[] inner = operands.stream().map(term -> term.renumbered(slots)).toArray(Term[]::new);
        return isSlot()
                ? slot(slots.applyAsInt((Integer) label), type)
                : of(kind, label, type, inner);
    }

    public boolean isSlot() {
        return kind == Kind.SLOT;
    }

    boolean isComparison() {
        return operands.size() == 2 && type.equals(JavaType.BOOLEAN);
    }

    boolean casts() {
        return kind == Kind.CAST || operands.stream().anyMatch(Term::casts);
    }
}
