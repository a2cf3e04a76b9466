package esg.testing;

import esg.execution.Maker;
import esg.trials.Trial;
import esg.types.JavaType;
import esg.types.Operation;
import esg.values.Arguments;
import esg.values.Callback;
import esg.values.CodeValues;
import esg.values.Constructed;
import esg.values.Group;
import esg.values.Makers;
import esg.values.Match;
import esg.values.Order;
import esg.values.Patterns;
import esg.values.Pool;
import esg.values.Stub;
import esg.values.StubMethod;
import esg.values.Throwing;
import esg.values.Values;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Changes one value of a trial, however deep it lies: at random, or as a comparison wanted. */
record Tweaks(Pool pool, Random random) {
    private static final int LONGEST_TEXT = 60, MOST_CELLS = 8;

    /** A text grows so long only where the code has compared its length. */
    private static final int LONGEST_WANTED = 256;

    private static final String SIGNS = "0123456789abcABC -_.,:=/+*\"'()\\\n";

    Trial atRandom(Trial trial) {
        List<Object> values = trial.arguments(true);
        if (values.isEmpty()) {
            return trial;
        }
        int at = random.nextInt(values.size());
        Object old = values.get(at), changed = changed(old, values);
        if (changed instanceof String text
                && old instanceof String before
                && text.length() > Math.max(LONGEST_TEXT, before.length())) {
            return trial;
        }
        // What stands in two places is often meant to be the same, as a key is.
        return old != null && random.nextInt(old instanceof Constructed ? 1 : 4) == 0
                ? trial.rewritten(one -> old.equals(one) ? changed : one, true)
                : replaced(trial, at, changed);
    }

    /** With a value or an object that has been of use in `other`. */
    Trial withValueOf(Trial other, Trial trial) {
        List<Object> values = trial.arguments(true), theirs = other.arguments(true);
        int at =
                find(
                        values,
                        one -> one != null && theirs.stream().anyMatch(it -> isAlike(one, it)));
        return at < 0
                ? trial
                : replaced(trial, at, theirs.get(find(theirs, it -> isAlike(values.get(at), it))));
    }

    /** `pair` has the operands of a comparison that the trial has made. */
    Trial towards(Trial trial, List<Object> pair) {
        List<Object> values = trial.arguments(true);
        if (pair.get(0) instanceof Stub.Question question) {
            Stub stub = question.stub(), other = answering(question, values);
            return trial.rewritten(one -> stub.equals(one) ? other : one);
        }
        // The operand that comes from the trial is the one that can be changed.
        int side = random.nextInt(4) == 0 ? 1 : 0;
        Object first = plain(pair.get(side));
        side =
                values.stream().anyMatch(value -> holds(value, first)) || random.nextInt(3) == 0
                        ? side
                        : 1 - side;
        Object had = plain(pair.get(side)), wanted = plain(pair.get(1 - side));
        int at = find(values, value -> holds(value, had));
        if (at < 0 || random.nextInt(5) == 0) {
            at =
                    find(
                            values,
                            value ->
                                    value instanceof Number == had instanceof Number
                                            || value instanceof String);
        }
        return at < 0 ? trial : replaced(trial, at, moved(values.get(at), had, wanted));
    }

    private Stub answering(Stub.Question question, List<Object> values) {
        Object old = question.stub().answerOf(question.number());
        StubMethod method = question.method();
        Object answer = method.takesAnswer ? pool.answer(method, random) : null;
        if (!method.takesAnswer || random.nextInt(4) == 0) {
            Throwing throwing = Throwing.from(method.operation, pool, random);
            answer = throwing == null ? answer : throwing;
        }
        if (old != null && random.nextInt(3) == 0) {
            answer = forOneKey(method.operation, answer, old, values);
        }
        return question.stub().answering(question.number(), answer);
    }

    /** `answer` where the method is given one of `values`, and else `old`. */
    private Object forOneKey(Operation method, Object answer, Object old, List<Object> values) {
        boolean mayChoose = method.arity() > 0 && isPlainAnswer(old) && isPlainAnswer(answer);
        int key =
                mayChoose ? find(values, one -> Arguments.fits(one, method.parameters.get(0))) : -1;
        return key < 0 || Objects.equals(answer, old)
                ? answer
                : new Match(values.get(key), answer, old);
    }

    private static boolean isPlainAnswer(Object answer) {
        return !(answer instanceof Match || answer instanceof Order || answer instanceof Throwing);
    }

    /** A test writes a large number or a time as a string. */
    private static Object plain(Object operand) {
        if (operand instanceof Character character) {
            return (long) character;
        }
        boolean isLarge = operand instanceof BigDecimal || operand instanceof BigInteger;
        return operand instanceof Number && !isLarge || operand instanceof Enum
                ? operand
                : operand.toString();
    }

    private static boolean holds(Object value, Object had) {
        if (value instanceof String text) {
            return text.contains(had.toString())
                    || had instanceof Long code
                            && (text.indexOf(code.intValue()) >= 0 || text.length() == code);
        }
        Number number = numberIn(value);
        return number != null
                        && had instanceof Number other
                        && number.doubleValue() == other.doubleValue()
                || value == had;
    }

    private Object moved(Object value, Object had, Object wanted) {
        int step = random.nextBoolean() ? 0 : random.nextInt(3) - 1;
        if (value instanceof String text) {
            return had instanceof Long one && wanted instanceof Long other
                    ? withNumber(text, one, other + step)
                    : withText(text, had.toString(), Patterns.example(wanted.toString(), random));
        }
        if (numberIn(value) != null
                && had instanceof Number one
                && wanted instanceof Number other) {
            // The operand may be a sum or a product that the value is in.
            long distance = other.longValue() - one.longValue();
            double factor = one.doubleValue() / numberIn(value).doubleValue();
            if (Math.abs(factor) > 0 && random.nextInt(3) == 0) {
                distance = Math.round(distance / factor);
            }
            return holds(value, had)
                    ? CodeValues.convert(value, other, step)
                    : CodeValues.convert(
                            value,
                            numberIn(value),
                            (random.nextInt(4) > 0 ? distance : -distance) + step);
        }
        return value != null && value.getClass() == wanted.getClass() ? wanted : value;
    }

    /** The code has compared a character of the text, its length, or a number in it. */
    private String withNumber(String text, long had, long wanted) {
        boolean isCharacter =
                wanted == (char) wanted && (wanted >= ' ' || wanted == '\n' || wanted == '\t');
        if (isCharacter && had > 0 && text.indexOf((int) had) >= 0) {
            return withText(text, "" + (char) had, "" + (char) wanted);
        }
        if (had == text.length() && wanted >= 0 && wanted <= LONGEST_WANTED) {
            return (text + "a".repeat(LONGEST_WANTED)).substring(0, (int) wanted);
        }
        return isCharacter && random.nextBoolean()
                ? text + (char) wanted
                : withText(text, "" + had, "" + wanted);
    }

    private String withText(String text, String had, String wanted) {
        int start = random.nextBoolean() ? text.indexOf(had) : text.lastIndexOf(had);
        int end = start < 0 ? text.length() : start + had.length();
        String head = text.substring(0, Math.max(0, start)), tail = text.substring(end);
        return switch (random.nextInt(5)) {
            case 0 -> head + wanted + text.substring(head.length());
            case 1 -> text.substring(0, end) + wanted + tail;
            default -> head + wanted + tail;
        };
    }

    private Object changed(Object value, List<Object> others) {
        int alike =
                value == null ? -1 : find(others, other -> other != value && isAlike(value, other));
        if (alike >= 0 && random.nextInt(5) == 0) {
            return others.get(alike);
        }
        if (value instanceof Match || value instanceof Throwing) {
            return value;
        }
        if ((value instanceof String || value instanceof Maker || value instanceof Enum)
                && random.nextInt(16) == 0) {
            return null;
        }
        if (value instanceof Callback callback) {
            Object old = callback.answers().get(0);
            Operation method = Makers.openMethod(JavaType.erased(callback.type()));
            Object answer = random.nextBoolean() ? Throwing.from(method, pool, random) : null;
            if (answer == null && old != null) {
                answer = forOneKey(method, changed(old, others), old, others);
            }
            return new Callback(callback.type(), Collections.singletonList(answer));
        }
        if (value instanceof String text) {
            Object part =
                    alike >= 0 && random.nextInt(4) == 0
                            ? others.get(alike)
                            : CodeValues.like("a", random);
            return changed(
                    text,
                    random.nextInt(3) == 0
                            ? "" + SIGNS.charAt(random.nextInt(SIGNS.length()))
                            : (String) part);
        }
        if (numberIn(value) != null) {
            // Most steps are small, but a time in milliseconds needs large ones.
            int bits = random.nextInt(4) > 0 ? 2 : random.nextInt(value instanceof Long ? 42 : 16);
            long step = random.nextLong(-(1L << bits), 1 + (1L << bits));
            return random.nextInt(3) == 0
                    ? CodeValues.like(value, random)
                    : CodeValues.convert(value, numberIn(value), step);
        }
        if (value instanceof Constructed made) {
            return pool.varied(made, random);
        }
        if (value instanceof Boolean flag) {
            return !flag;
        }
        if (value instanceof Enum<?> constant && !(value instanceof Order)) {
            return Values.numbered(constant.getDeclaringClass(), random.nextInt(1000));
        }
        return value instanceof Group group && !group.isMap() && !group.cells().isEmpty()
                ? changed(group, others)
                : value;
    }

    private String changed(String text, String part) {
        int start = random.nextInt(text.length() + 1);
        int end = Math.min(text.length(), start + 1 + random.nextInt(3));
        return switch (random.nextInt(9)) {
            case 8 -> text.substring(0, start) + text.substring(start).toUpperCase(Locale.ROOT);
            case 0 -> part;
            case 1 -> part + text;
            case 2, 3 -> text + part;
            case 4 -> text.substring(0, start) + part + text.substring(start);
            case 5 -> text.substring(0, start) + part + text.substring(end);
            case 6 -> text.substring(0, start) + text.substring(end);
            default -> text + text.substring(start);
        };
    }

    private Group changed(Group group, List<Object> others) {
        List<Object> cells = new ArrayList<>(group.cells());
        Object cell = Arguments.pick(cells, random);
        if (cells.size() < MOST_CELLS && random.nextInt(3) > 0) {
            cells.add(random.nextInt(cells.size() + 1), changed(cell, others));
        } else {
            cells.remove(cell);
        }
        return new Group(group.type(), cells);
    }

    private static boolean isAlike(Object one, Object other) {
        if (one instanceof Constructed first && other instanceof Constructed second) {
            return first.creation().result().equals(second.creation().result());
        }
        return other != null && one.getClass() == other.getClass() && one instanceof Comparable;
    }

    private static Number numberIn(Object value) {
        if (value instanceof Character character) {
            return (int) character;
        }
        return value instanceof Number number ? number : null;
    }

    /** Any that fits; -1 if none does. */
    private int find(List<Object> values, Predicate<Object> fits) {
        int[] found =
                IntStream.range(0, values.size()).filter(at -> fits.test(values.get(at))).toArray();
        return found.length == 0 ? -1 : found[random.nextInt(found.length)];
    }

    private static Trial replaced(Trial trial, int at, Object value) {
        int[] left = {at};
        boolean isTooLong = value instanceof String text && text.length() > LONGEST_WANTED;
        return isTooLong ? trial : trial.rewritten(old -> left[0]-- == 0 ? value : old, true);
    }
}
