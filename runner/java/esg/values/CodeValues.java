package esg.values;

import esg.coverage.Constants;

import java.util.List;
import java.util.Random;

/** Draws values from the project's code: its constants, their neighbours, and what fits them. */
public final class CodeValues {
    private CodeValues() {}

    /** Of the class of `otherwise`, which is what it gives if the code has none. */
    public static Object like(Object otherwise, Random random) {
        Constants constants = random.nextInt(4) > 0 ? Constants.OWN : Constants.OTHER;
        List<Number> numbers = constants.numbers;
        boolean isText = otherwise instanceof String || otherwise instanceof Character;
        if (isText && !constants.texts.isEmpty() && (numbers.isEmpty() || random.nextInt(5) > 0)) {
            String text = Arguments.pick(constants.texts, random);
            text = random.nextInt(4) > 0 ? Patterns.example(text, random) : text;
            if (otherwise instanceof String) {
                return text;
            }
            return text.isEmpty() ? otherwise : text.charAt(random.nextInt(text.length()));
        }
        if (numbers.isEmpty()) {
            return otherwise;
        }
        Number number = Arguments.pick(numbers, random);
        boolean isCharacter = number.longValue() >= ' ' && number.longValue() <= '~';
        if (otherwise instanceof String) { // A character is a number in the class file.
            return isCharacter && random.nextInt(4) > 0
                    ? "" + (char) number.intValue()
                    : "" + number;
        }
        return convert(otherwise, number, random.nextBoolean() ? 0 : random.nextInt(3) - 1);
    }

    /** `number` plus `step`, in the class of `example` if that is a number or a character. */
    public static Object convert(Object example, Number number, long step) {
        long whole = number.longValue() + step;
        return switch (example.getClass().getSimpleName()) {
            case "Integer" -> Integer.valueOf((int) whole);
            case "Long" -> Long.valueOf(whole);
            case "Short" -> Short.valueOf((short) whole);
            case "Byte" -> Byte.valueOf((byte) whole);
            case "Character" -> Character.valueOf((char) whole);
            case "Double" -> Double.valueOf(number.doubleValue() + step);
            case "Float" -> Float.valueOf(number.floatValue() + step);
            default -> example;
        };
    }
}
