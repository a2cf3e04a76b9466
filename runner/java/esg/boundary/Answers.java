package esg.boundary;

import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;

/** What the present world tells the code, in place of the machine. */
public final class Answers {
    private record Place(String locale, String zone, String lineSeparator) {}

    /** Turkish has its own capitals, and Egypt its own digits. The zones never share a date. */
    private static final List<Place> PLACES =
            List.of(
                    new Place("en-US", "UTC", "\n"),
                    new Place("tr-TR", "UTC", "\n"),
                    new Place("de-DE", "UTC", "\n"),
                    new Place("ar-EG", "UTC", "\n"),
                    new Place("en-US", "Pacific/Kiritimati", "\n"),
                    new Place("en-US", "Pacific/Pago_Pago", "\n"),
                    new Place("en-US", "UTC", "\r\n"));

    private static final List<Charset> CHARSETS =
            List.of(StandardCharsets.UTF_8, StandardCharsets.ISO_8859_1, StandardCharsets.US_ASCII);

    /** For a variable or a property that has a meaning only to the code. */
    private static final List<String> TEXTS = Arrays.asList(null, "true", "7");

    private static final Map<String, List<String>> PROPERTIES =
            Map.of(
                    "os.name", List.of("Windows 11", "Mac OS X"),
                    "file.separator", List.of("\\", "/"),
                    "path.separator", List.of(";", ":"),
                    "line.separator", List.of("\r\n", "\n"),
                    "file.encoding", List.of("ISO-8859-1", "US-ASCII"),
                    "java.version", List.of("11.0.2", "1.8.0_392"),
                    "java.specification.version", List.of("11", "1.8"));

    private static final Set<String> SET_AT_START = System.getProperties().stringPropertyNames();

    private static World world = World.USUAL;
    private static Place place;

    private Answers() {}

    /** It also undoes what the code has done to the locale and the zone. */
    public static void enter(World next) {
        world = next;
        Place wanted = PLACES.get(variant(Contact.PLACE));
        Locale.setDefault(Locale.forLanguageTag(wanted.locale));
        TimeZone.setDefault(TimeZone.getTimeZone(wanted.zone));
        if (place != null && !place.lineSeparator.equals(wanted.lineSeparator)) {
            setLineSeparator(wanted.lineSeparator);
        }
        place = wanted;
        Clocks.rewind();
        Chance.rewind();
    }

    private static void setLineSeparator(String separator) {
        try {
            Field field = System.class.getDeclaredField("lineSeparator");
            field.setAccessible(true);
            field.set(null, separator);
        } catch (ReflectiveOperationException error) {
            throw new IllegalStateException(error);
        }
    }

    static int variant(Contact contact) {
        return world.variantOf(contact);
    }

    /** Rewritten code passes it to each member that would otherwise take the default charset. */
    public static Charset charset() {
        return CHARSETS.get(variant(Contact.CHARSET));
    }

    public static Object to(Crossing crossing, Object result, Object[] operands) {
        return switch (crossing.contact()) {
            case CLOCK -> Clocks.answer(crossing, result, operands);
            case CHANCE -> Chance.answer(crossing, result, operands);
            case ENVIRONMENT -> operands.length > 1 ? variable() : environment();
            case PROPERTY -> property(crossing, result, operands);
            case ORDER -> members((Object[]) result);
            case CLASSPATH -> fromClasspath(crossing, result, operands);
            default -> result;
        };
    }

    private static String variable() {
        return TEXTS.get(variant(Contact.ENVIRONMENT));
    }

    private static Map<String, String> environment() {
        String text = variable();
        return new AbstractMap<>() {
            @Override
            public Set<Entry<String, String>> entrySet() {
                return text == null ? Set.of() : Set.of(Map.entry("NAME", text));
            }

            @Override
            public String get(Object name) {
                return text;
            }

            @Override
            public boolean containsKey(Object name) {
                return text != null;
            }
        };
    }

    private static Object property(Crossing crossing, Object result, Object[] operands) {
        int variant = variant(Contact.PROPERTY);
        String name = operands.length > 1 ? (String) operands[1] : "";
        if (variant == 0) {
            return switch (result instanceof String ? name : "") {
                case "user.home" -> Folders.scratch().toString();
                case "user.name" -> "user";
                default -> result;
            };
        }
        // Nobody sets the switches of a library to run a project's tests.
        boolean isUnset = !name.isEmpty() && !SET_AT_START.contains(name);
        if (isUnset && crossing.origin() != Crossing.Origin.PROJECT) {
            return result;
        }
        return switch (crossing.name()) {
            case "getProperty" ->
                    PROPERTIES.containsKey(name)
                            ? PROPERTIES.get(name).get(variant - 1)
                            : TEXTS.get(variant);
            case "getBoolean" -> variant == 1;
            case "getInteger", "availableProcessors" -> variant == 1 ? 1 : 48;
            case "defaultCharset" -> CHARSETS.get(variant);
            case "separator", "pathSeparator" -> "\\";
            case "separatorChar", "pathSeparatorChar" -> '\\';
            default -> (long) variant << 28;
        };
    }

    private static Object[] members(Object[] members) {
        Arrays.sort(members, Comparator.comparing(Object::toString));
        Orders.arrange(Arrays.asList(members));
        return members;
    }

    /** In a build, the system's loader has the project's classes. Here the thread's has. */
    private static Object fromClasspath(Crossing crossing, Object result, Object[] operands) {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return switch (crossing.name()) {
            case "getSystemClassLoader" -> loader;
            case "getSystemResource" -> loader.getResource((String) operands[1]);
            case "getSystemResourceAsStream" -> loader.getResourceAsStream((String) operands[1]);
            case "getSystemResources" ->
                    Collections.enumeration(loader.resources((String) operands[1]).toList());
            default -> result;
        };
    }
}
