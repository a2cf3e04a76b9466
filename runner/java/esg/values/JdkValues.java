package esg.values;

import esg.execution.Maker;
import esg.execution.Move;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Operation;

import java.io.*;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.text.*;
import java.time.*;
import java.time.format.DateTimeFormatter;
import java.util.*;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Plain objects of the JDK, as a person would write them. The search varies their arguments. */
public final class JdkValues {
    /** A constructor, a factory or, with a name in capitals, a constant. */
    private record Sample(Class<?> owner, String name, Object... arguments) {
        Maker maker() {
            if (name.equals(name.toUpperCase(Locale.ROOT))) {
                var fields = Arrays.stream(owner.getFields());
                return new Constant(
                        fields.filter(one -> one.getName().equals(name)).findAny().get());
            }
            Object[] given = arguments.clone();
            Arrays.setAll(
                    given, at -> given[at] instanceof Sample inner ? inner.maker() : given[at]);
            JavaType type = JavaType.of(owner);
            for (Operation member :
                    name.equals("new") ? Members.constructors(type) : Members.methods(type, "")) {
                if ((name.equals("new") || member.name().equals(name)) && takes(member)) {
                    return new Constructed(new Move(member, given));
                }
            }
            throw new IllegalStateException(owner + " has no such " + name);
        }

        private boolean takes(Operation member) {
            return member.arity() == arguments.length
                    && IntStream.range(0, arguments.length)
                            .allMatch(
                                    at ->
                                            member.parameters
                                                    .get(at)
                                                    .boxed()
                                                    .isAssignableFrom(classAt(at)));
        }

        private Class<?> classAt(int at) {
            if (arguments[at] instanceof Sample inner) {
                return inner.owner;
            }
            return arguments[at] instanceof Group group ? group.type() : arguments[at].getClass();
        }
    }

    private static final Group BYTES = new Group(byte[].class, List.of((byte) 97, (byte) 98));

    private static final Sample DATE = new Sample(LocalDate.class, "of", 2024, 2, 29),
            TIME = new Sample(LocalTime.class, "of", 9, 30),
            INSTANT = new Sample(Instant.class, "parse", "2024-02-29T09:30:00Z"),
            UTC = new Sample(ZoneOffset.class, "UTC"),
            US = new Sample(Locale.class, "US"),
            READER = new Sample(StringReader.class, "new", "a b"),
            INPUT = new Sample(ByteArrayInputStream.class, "new", BYTES),
            OUTPUT = new Sample(ByteArrayOutputStream.class, "new"),
            WRITER = new Sample(StringWriter.class, "new");

    private static final List<Sample> SAMPLES =
            List.of(
                    new Sample(BigDecimal.class, "new", "19.99"),
                    new Sample(BigDecimal.class, "new", "2.5"),
                    new Sample(BigDecimal.class, "new", "100"),
                    new Sample(BigDecimal.class, "new", "0"),
                    new Sample(BigDecimal.class, "new", "-3.125"),
                    new Sample(BigInteger.class, "valueOf", 12L),
                    new Sample(BigInteger.class, "valueOf", -5L),
                    new Sample(MathContext.class, "new", 3),
                    DATE,
                    new Sample(LocalDate.class, "of", 2023, 12, 31),
                    new Sample(LocalDate.class, "of", 2025, 6, 15),
                    TIME,
                    new Sample(LocalDateTime.class, "of", 2024, 2, 29, 9, 30),
                    new Sample(ZonedDateTime.class, "of", DATE, TIME, UTC),
                    new Sample(OffsetDateTime.class, "of", DATE, TIME, UTC),
                    new Sample(YearMonth.class, "of", 2024, 2),
                    new Sample(Year.class, "of", 2024),
                    INSTANT,
                    new Sample(Instant.class, "parse", "2025-06-15T18:00:00Z"),
                    new Sample(Duration.class, "ofMinutes", 150L),
                    new Sample(Period.class, "ofDays", 30),
                    UTC,
                    new Sample(ZoneId.class, "of", "Europe/Zurich"),
                    new Sample(TimeZone.class, "getTimeZone", "UTC"),
                    new Sample(Clock.class, "fixed", INSTANT, UTC),
                    new Sample(Date.class, "new", 1_709_199_000_000L),
                    US,
                    new Sample(Locale.class, "GERMANY"),
                    new Sample(Currency.class, "getInstance", "EUR"),
                    new Sample(UUID.class, "new", 1L, 2L),
                    new Sample(Random.class, "new", 7L),
                    new Sample(GregorianCalendar.class, "new", 2024, 1, 29, 9, 30),
                    new Sample(DateTimeFormatter.class, "ISO_DATE"),
                    new Sample(AtomicInteger.class, "new", 10),
                    new Sample(AtomicLong.class, "new", 10L),
                    new Sample(ByteBuffer.class, "wrap", BYTES),
                    new Sample(CharBuffer.class, "allocate", 10),
                    new Sample(ParsePosition.class, "new", 0),
                    new Sample(FieldPosition.class, "new", 0),
                    new Sample(SimpleDateFormat.class, "new", "yyyy-MM-dd", US),
                    new Sample(NumberFormat.class, "getInstance", US),
                    new Sample(MonthDay.class, "of", 2, 29),
                    new Sample(OffsetTime.class, "of", TIME, UTC),
                    new Sample(AtomicBoolean.class, "new", false),
                    new Sample(StringJoiner.class, "new", ", "),
                    new Sample(MessageDigest.class, "getInstance", "SHA-256"),
                    new Sample(IntStream.class, "range", 1, 6),
                    new Sample(Pattern.class, "compile", "[a-z]+"),
                    new Sample(URI.class, "create", "https://example.org/a?b=c"),
                    new Sample(Charset.class, "forName", "UTF-8"),
                    READER,
                    new Sample(BufferedReader.class, "new", READER),
                    WRITER,
                    new Sample(PrintWriter.class, "new", WRITER),
                    new Sample(StringBuilder.class, "new", "a"),
                    new Sample(StringBuffer.class, "new", "a"),
                    OUTPUT,
                    INPUT,
                    new Sample(DataInputStream.class, "new", INPUT),
                    new Sample(DataOutputStream.class, "new", OUTPUT),
                    new Sample(Scanner.class, "new", "12 a"),
                    new Sample(PrintStream.class, "new", OUTPUT),
                    new Sample(RuntimeException.class, "new", "failed"),
                    new Sample(IOException.class, "new", "failed"));

    private static final Map<Class<?>, List<Maker>> MAKERS = new HashMap<>();
    private static final Map<Sample, Maker> MADE = new HashMap<>();

    private JdkValues() {}

    /** There are none for a generic type, since they would hold the wrong elements. */
    public static List<Maker> of(Class<?> type) {
        return MAKERS.computeIfAbsent(
                type,
                key ->
                        SAMPLES.stream()
                                .filter(sample -> type.isAssignableFrom(sample.owner))
                                .filter(sample -> type.getTypeParameters().length == 0)
                                .map(sample -> MADE.computeIfAbsent(sample, Sample::maker))
                                .toList());
    }
}
