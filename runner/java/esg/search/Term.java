package esg.search;

import esg.types.JavaType;

import java.util.Collections;
import java.util.function.IntUnaryOperator;

/**
 * An expression without a call. Its variables are slots: the receiver is slot 0, and the target's
 * parameters and then the results of the body's calls follow.
 */
public sealed interface Term {
    Term NULL = new Constant(null, JavaType.NULL);

    JavaType type();

    /** The slots that it reads, as bits. */
    long uses();

    Object value(Object[] slots);

    Term renumbered(IntUnaryOperator slots);

    record Constant(Object constant, JavaType type) implements Term {
        public long uses() {
            return 0;
        }

        public Object value(Object[] slots) {
            return constant;
        }

        public Term renumbered(IntUnaryOperator slots) {
            return this;
        }
    }

    record Slot(int index, JavaType type) implements Term {
        public long uses() {
            return 1L << index;
        }

        public Object value(Object[] slots) {
            return slots[index];
        }

        public Term renumbered(IntUnaryOperator slots) {
            return new Slot(slots.applyAsInt(index), type);
        }
    }

    /** A number plus or minus one. */
    record Offset(Term number, int by) implements Term {
        public JavaType type() {
            return number.type();
        }

        public long uses() {
            return number.uses();
        }

        public Term renumbered(IntUnaryOperator slots) {
            return new Offset(number.renumbered(slots), by);
        }

        public Object value(Object[] slots) {
            Object value = number.value(slots);
            return value instanceof Integer narrow
                    ? (Object) (narrow + by)
                    : (Object) ((Long) value + by);
        }
    }

    record Not(Term operand) implements Term {
        public JavaType type() {
            return JavaType.BOOLEAN;
        }

        public long uses() {
            return operand.uses();
        }

        public Object value(Object[] slots) {
            return !(Boolean) operand.value(slots);
        }

        public Term renumbered(IntUnaryOperator slots) {
            return new Not(operand.renumbered(slots));
        }
    }

    /** Of two whole numbers, or of a reference with null. */
    record Comparison(Term left, String symbol, Term right) implements Term {
        public JavaType type() {
            return JavaType.BOOLEAN;
        }

        public long uses() {
            return left.uses() | right.uses();
        }

        public Term renumbered(IntUnaryOperator slots) {
            return new Comparison(left.renumbered(slots), symbol, right.renumbered(slots));
        }

        public Object value(Object[] slots) {
            Object one = left.value(slots), other = right.value(slots);
            int order =
                    other == null
                            ? (one == null ? 0 : 1)
                            : Long.compare(
                                    ((Number) one).longValue(), ((Number) other).longValue());
            return switch (symbol) {
                case "==" -> order == 0;
                case "!=" -> order != 0;
                case "<" -> order < 0;
                case "<=" -> order <= 0;
                case ">" -> order > 0;
                default -> order >= 0;
            };
        }
    }

    /** An `Object` parameter where an element is wanted. As in generic code, nothing is checked. */
    record Cast(Term operand, JavaType type) implements Term {
        public long uses() {
            return operand.uses();
        }

        public Object value(Object[] slots) {
            return operand.value(slots);
        }

        public Term renumbered(IntUnaryOperator slots) {
            return new Cast(operand.renumbered(slots), type);
        }
    }

    record EmptyList(JavaType type) implements Term {
        public long uses() {
            return 0;
        }

        public Object value(Object[] slots) {
            return Collections.emptyList();
        }

        public Term renumbered(IntUnaryOperator slots) {
            return this;
        }
    }

    record SingletonList(Term element, JavaType type) implements Term {
        public long uses() {
            return element.uses();
        }

        public Object value(Object[] slots) {
            return Collections.singletonList(element.value(slots));
        }

        public Term renumbered(IntUnaryOperator slots) {
            return new SingletonList(element.renumbered(slots), type);
        }
    }

    default boolean casts() {
        return this instanceof Cast || this instanceof SingletonList list && list.element.casts();
    }
}
