package esg.testing;

import esg.execution.Move;
import esg.trials.Trial;
import esg.values.Values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives a trial round numbers in place of those from `smallest` on, and letters in place of its
 * strings. Equal ones stay equal.
 */
final class Rounding {
    private final Map<Object, Object> rounded = new HashMap<>();
    private final long smallest;
    private char letter = 'a';

    private Rounding(long smallest) {
        this.smallest = smallest;
    }

    /** 10, 20, 30 as they are written. A call's second number is 110, 120, 130. */
    static Trial inTurn(Trial trial, long smallest) {
        Rounding rounding = new Rounding(smallest);
        List<Move> moves =
                new ArrayList<>(trial.setUp() == null ? List.of() : trial.setUp().moves());
        for (Move move : moves.subList(Math.min(1, moves.size()), moves.size())) {
            int column = 0;
            for (Object argument : move.arguments()) {
                column += rounding.add(argument, 10 + 100 * column) ? 1 : 0;
            }
        }
        trial.arguments().forEach(argument -> rounding.add(argument, 10));
        return rounding.of(trial);
    }

    /** 10, 20, 30 by their size, which a tree or a heap goes by. */
    static Trial inOrder(Trial trial, long smallest) {
        Rounding rounding = new Rounding(smallest);
        trial.arguments().stream()
                .filter(Rounding::isNumber)
                .sorted(
                        (a, b) ->
                                Double.compare(
                                        ((Number) a).doubleValue(), ((Number) b).doubleValue()))
                .forEach(argument -> rounding.add(argument, 10));
        trial.arguments().stream()
                .filter(String.class::isInstance)
                .sorted()
                .forEach(argument -> rounding.add(argument, 10));
        return rounding.of(trial);
    }

    static boolean isNumber(Object value) {
        return value instanceof Number && !(value instanceof Byte);
    }

    /** `number` in the class of `example`. */
    static Object like(Object example, long number) {
        if (example instanceof Double) {
            return (double) number;
        }
        if (example instanceof Float) {
            return (float) number;
        }
        return Values.numbered(example.getClass(), (int) number);
    }

    /** Whether it is a number to round. It gets the first from `first` on that is free. */
    private boolean add(Object argument, long first) {
        if (argument instanceof String && !rounded.containsKey(argument) && letter <= 'z') {
            rounded.put(argument, String.valueOf(letter++));
        }
        if (!isNumber(argument) || ((Number) argument).doubleValue() < smallest) {
            return false;
        }
        while (rounded.containsValue(like(argument, first))) {
            first += 10;
        }
        rounded.putIfAbsent(argument, like(argument, first));
        return true;
    }

    private Trial of(Trial trial) {
        return trial.rewritten(one -> rounded.getOrDefault(one, one));
    }
}
