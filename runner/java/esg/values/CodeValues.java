package esg.values;

import esg.coverage.Constants;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;

/**
 * Draws values from the project's code: its constants, their neighbours, and what fits them. A text
 * may also be one that the code has given, or one of the kinds that programs often read.
 */
public final class CodeValues {
    private static final List<String> USUAL_TEXTS =
            List.of(
                    "12",
                    "3.5",
                    "1.2.3",
                    "1234567890123456",
                    "ff00",
                    "true",
                    "Hello World",
                    "one two three\nfour",
                    "camelCase",
                    "snake_case",
                    "a, b, c",
                    "key=value",
                    "key: value",
                    "1 + 2",
                    "f(x)",
                    "\"a\"",
                    "{\"a\": [1]}",
                    "<a>b</a>",
                    "2024-02-29",
                    "09:30:15",
                    "en_US",
                    "dir/file.txt",
                    "192.0.2.1",
                    "ann@example.org",
                    "https://example.org/a?b=c");

    private CodeValues() {}

    /** Of the class of `otherwise`, which is what it gives if the code has none. */
    public static Object like(Object otherwise, Random random) {
        Constants constants = random.nextInt(4) > 0 ? Constants.OWN : Constants.OTHER;
        List<Number> numbers = constants.numbers;
        boolean isText = otherwise instanceof String || otherwise instanceof Character;
        if (isText && (numbers.isEmpty() || random.nextInt(5) > 0)) {
            String text = text(constants.texts, random);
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

    /** Those of the classes that are there. */
    static List<Class<?>> loaded(Set<String> names) {
        List<Class<?>> found = new ArrayList<>();
        List.copyOf(names).forEach(name -> found.add(load(name)));
        found.removeIf(Objects::isNull);
        return found;
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException | LinkageError missing) {
            return null;
        }
    }

    private static String text(List<String> constants, Random random) {
        int choice = random.nextInt(constants.isEmpty() ? 2 : 6);
        if (choice < 2) {
            List<String> given = Constants.GIVEN.texts;
            return Arguments.pick(choice == 0 || given.isEmpty() ? USUAL_TEXTS : given, random);
        }
        String text = Arguments.pick(constants, random);
        return choice > 2 ? Patterns.example(text, random) : text;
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
