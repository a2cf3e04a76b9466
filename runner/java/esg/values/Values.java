package esg.values;

import esg.types.JavaType;
import esg.types.Nullable;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** Numbers, strings and the like: the ordinary ones, the hard ones, and near misses. */
public final class Values {
    private static final Map<Class<?>, List<Object>> HARD =
            Map.of(
                    Integer.class,
                            List.of(
                                    0,
                                    -1,
                                    1,
                                    Integer.MAX_VALUE,
                                    Integer.MIN_VALUE,
                                    128,
                                    -129,
                                    256,
                                    40_000,
                                    65_536,
                                    16_777_217,
                                    Integer.MAX_VALUE - 1),
                    Long.class,
                            List.of(
                                    0L,
                                    -1L,
                                    1L,
                                    Long.MAX_VALUE,
                                    Long.MIN_VALUE,
                                    128L,
                                    40_000L,
                                    1L << 31,
                                    1L << 32,
                                    -(1L << 31) - 1,
                                    (1L << 53) + 1),
                    Short.class,
                            List.of(
                                    (short) 0,
                                    (short) -1,
                                    Short.MAX_VALUE,
                                    Short.MIN_VALUE,
                                    (short) 128,
                                    (short) 256),
                    Byte.class, List.of((byte) 0, (byte) -1, Byte.MAX_VALUE, Byte.MIN_VALUE),
                    Double.class,
                            List.of(
                                    0.0,
                                    -0.0,
                                    0.5,
                                    -1.5,
                                    0.1,
                                    Double.NaN,
                                    Double.POSITIVE_INFINITY,
                                    Double.NEGATIVE_INFINITY,
                                    Double.MAX_VALUE,
                                    -Double.MAX_VALUE,
                                    Double.MIN_VALUE,
                                    1e10),
                    Float.class,
                            List.of(
                                    0f,
                                    -0f,
                                    0.5f,
                                    -1.5f,
                                    0.1f,
                                    Float.NaN,
                                    Float.POSITIVE_INFINITY,
                                    Float.NEGATIVE_INFINITY,
                                    Float.MAX_VALUE,
                                    -Float.MAX_VALUE,
                                    Float.MIN_VALUE,
                                    1e10f),
                    Character.class,
                            List.of(
                                    '\0', ' ', 'A', '0', '\n', '\u00e9', '\u0130', '\ud83d',
                                    '\ude00', '\uffff'),
                    Boolean.class, List.of(false, true),
                    String.class,
                            List.of(
                                    "",
                                    " ",
                                    "A",
                                    " a",
                                    "a ",
                                    "aB",
                                    "Aa",
                                    "BB",
                                    "a b",
                                    "a,b",
                                    "a\n",
                                    "\t",
                                    "0",
                                    "-1",
                                    "007",
                                    "null",
                                    ".*",
                                    "a/b",
                                    "\u00c9\u00df",
                                    "\ud83d\ude00",
                                    "ab".repeat(150)));

    private static final List<Class<?>> SUPERTYPES_OF_INTEGER =
            List.of(Object.class, Number.class, Comparable.class, Serializable.class);
    private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private Values() {}

    /** The class of the values that a parameter of `type` is given; null if it takes no values. */
    public static @Nullable Class<?> classFor(JavaType type) {
        Class<?> boxed = type.boxed();
        if (HARD.containsKey(boxed) || boxed.isEnum() && boxed.getEnumConstants().length > 0) {
            return boxed;
        }
        if (SUPERTYPES_OF_INTEGER.contains(boxed)) {
            return Integer.class;
        }
        if (boxed == Enum.class) {
            return DayOfWeek.class;
        }
        return boxed == CharSequence.class ? String.class : null;
    }

    /** A different value for each `number`, if the class has so many. */
    public static Object numbered(Class<?> type, int number) {
        if (type == Integer.class) {
            return number;
        }
        if (type.isEnum()) {
            return type.getEnumConstants()[Math.floorMod(number, type.getEnumConstants().length)];
        }
        return switch (type.getSimpleName()) {
            case "Long" -> Long.valueOf(number);
            case "Short" -> Short.valueOf((short) number);
            case "Byte" -> Byte.valueOf((byte) number);
            case "Double" -> Double.valueOf(real(number));
            case "Float" -> Float.valueOf(real(number));
            case "Character" -> Character.valueOf(letter(number));
            case "Boolean" -> Boolean.valueOf(number % 2 != 0);
            default -> word(Math.abs(number));
        };
    }

    /** Like `numbered`, but a character is always a letter of ASCII. */
    public static Object plain(Class<?> type, int number) {
        return numbered(type, type == Character.class ? number % LETTERS.length() : number);
    }

    /** Most have a fraction, which shows a class that rounds. The smallest coincide with counts. */
    private static float real(int number) {
        return number < 4 ? number : number + number % 4 / 4f;
    }

    /** Past those of ASCII, the next letters that can be seen are from U+0100 on. */
    private static char letter(int number) {
        if (number < 0) {
            return (char) ('a' + number);
        }
        return number < LETTERS.length() ? LETTERS.charAt(number) : (char) (0x100 + number);
    }

    private static String word(int number) {
        return (number < 5 ? "" : word(number / 5 - 1)) + (char) ('a' + number % 5);
    }

    /** The extremes and oddities of `type`, with null if it has that. */
    public static List<Object> hard(JavaType type) {
        Class<?> values = classFor(type);
        List<Object> hard = new ArrayList<>();
        if (!type.raw().isPrimitive()) {
            hard.add(null);
        }
        if (values != null) {
            hard.addAll(
                    values.isEnum() ? Arrays.asList(values.getEnumConstants()) : HARD.get(values));
        }
        return hard;
    }

    /** A few values that are likely to coincide with each other, and with an index or a count. */
    public static List<Object> tiny(JavaType type, int count) {
        Class<?> values = classFor(type);
        List<Object> tiny = new ArrayList<>();
        tiny.add(type.raw().isPrimitive() ? numbered(values, -1) : null);
        for (int number = 0; tiny.size() < count; number++) {
            tiny.add(numbered(values, number));
        }
        return tiny;
    }

    /** An equal object that is not the same one, where boxing gives one. */
    public static Object copy(Object value) {
        if (value instanceof String text) {
            return new String(text);
        }
        if (value instanceof Integer number) {
            return Integer.valueOf(number.intValue());
        }
        if (value instanceof Long number) {
            return Long.valueOf(number.longValue());
        }
        return value instanceof Double number ? Double.valueOf(number.doubleValue()) : value;
    }

    /** A value that careless code would take for `value`. */
    static Object near(Object value, Random random) {
        List<?> near = List.of();
        if (value instanceof Integer n) {
            near = List.of(n + 1, n - 1, -n, n + 16, n + 256, n + 65_536);
        } else if (value instanceof Long n) {
            near = List.of(n + 1, n - 1, -n, n + (1L << 32));
        } else if (value instanceof Double x) {
            near = List.of(x + 0.25, x - 0.5, -x, Math.nextUp(x));
        } else if (value instanceof Float x) {
            near = List.of(x + 0.25f, x - 0.5f, -x, Math.nextUp(x));
        } else if (value instanceof Character c) {
            near = List.of(Character.toUpperCase(c), (char) (c + 1), (char) (c + 256));
        } else if (value instanceof String s) {
            near =
                    List.of(
                            s.toUpperCase(Locale.ROOT),
                            s.toLowerCase(Locale.ROOT),
                            " " + s,
                            s + " ",
                            s + "a",
                            s.substring(0, s.length() / 2),
                            s.substring(s.length() / 2));
        }
        return near.isEmpty() ? value : near.get(random.nextInt(near.size()));
    }
}
