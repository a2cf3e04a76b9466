package esg.coverage;

import esg.execution.FreshLoader;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.util.Map;

/** Loads classes for which it is over a year later. A second run alone would see the same date. */
public final class LaterLoader extends FreshLoader {
    private static final int HEADER = 8;
    private static final Map<String, String> CLOCKS =
            Map.of(
                    "java/lang/System.currentTimeMillis()", "millis",
                    "java/time/Instant.now()", "instant",
                    "java/time/LocalDateTime.now()", "dateTime",
                    "java/time/LocalDate.now()", "date",
                    "java/time/Year.now()", "year");

    /** What those classes call instead. */
    public static final class Clock {
        private static final Duration DELAY = Duration.ofDays(410).plusMinutes(13 * 60 + 17);

        public static long millis() {
            return instant().toEpochMilli();
        }

        public static Instant instant() {
            return Instant.now().plus(DELAY);
        }

        public static LocalDateTime dateTime() {
            return LocalDateTime.ofInstant(instant(), ZoneId.systemDefault());
        }

        public static LocalDate date() {
            return dateTime().toLocalDate();
        }

        public static Year year() {
            return Year.from(date());
        }
    }

    public LaterLoader(URL... folders) {
        super(folders);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        return name.equals(Clock.class.getName()) ? Clock.class : super.findClass(name);
    }

    @Override
    protected byte[] rewritten(String name, byte[] file) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(file).position(HEADER);
        ConstantPool pool = new ConstantPool(in);
        pool.redirect(CLOCKS, Clock.class.getName().replace('.', '/'));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(file, 0, HEADER);
        pool.writeTo(new DataOutputStream(bytes));
        bytes.write(file, in.position(), in.remaining());
        return bytes.toByteArray();
    }
}
