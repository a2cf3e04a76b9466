package esg.boundary;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.chrono.ChronoLocalDate;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.List;

/** The time of each world. It passes only when it is read, so that every run is the same. */
final class Clocks {
    private record Course(Instant start, Duration step) {
        Course(String start, Duration step) {
            this(Instant.parse(start), step);
        }
    }

    /** They differ in each field of a date. One stands still, and some race. */
    private static final List<Course> COURSES =
            List.of(
                    new Course("2031-05-14T09:26:53.589Z", Duration.ofMillis(1)),
                    new Course("1999-12-31T23:59:59.999Z", Duration.ZERO),
                    new Course("2048-02-29T00:00:00Z", Duration.ofMinutes(61)),
                    new Course("2101-08-07T14:41:08.250Z", Duration.ofDays(411)),
                    new Course("2027-10-18T18:05:31.072Z", Duration.ofMillis(1013)));

    /** After so many readings even a clock that stands goes on, since code may be waiting. */
    private static final int PATIENCE = 1000;

    private static long readings;

    private Clocks() {}

    static void rewind() {
        readings = 0;
    }

    private static Instant now() {
        Course course = COURSES.get(Answers.variant(Contact.CLOCK));
        long count = readings++;
        return course.start
                .plus(course.step.multipliedBy(Math.min(count, PATIENCE)))
                .plusMillis(Math.max(0, count - PATIENCE));
    }

    static Object answer(Crossing crossing, Object result, Object[] operands) {
        if (result instanceof Clock clock) {
            return new Ticking(crossing, clock.getZone());
        }
        Instant now = now();
        if (result instanceof Date date) {
            date.setTime(now.toEpochMilli());
        } else if (result instanceof Calendar calendar) {
            calendar.setTimeInMillis(now.toEpochMilli());
        } else if (result instanceof Long) {
            return now.toEpochMilli() * (crossing.name().equals("nanoTime") ? 1_000_000 : 1);
        } else if (result instanceof TemporalAccessor) {
            ZoneId zone = operands.length > 1 ? (ZoneId) operands[1] : ZoneId.systemDefault();
            return like(result, now.atZone(zone));
        } else {
            return new Ticking(crossing, ZoneId.of("UTC")); // For an `InstantSource`.
        }
        return result;
    }

    private static Object like(Object example, ZonedDateTime time) {
        if (example instanceof ChronoLocalDate date) {
            return date.getChronology().date(time);
        }
        try {
            return example.getClass().getMethod("from", TemporalAccessor.class).invoke(null, time);
        } catch (ReflectiveOperationException error) {
            throw new IllegalStateException(error);
        }
    }

    /** In place of the system's clock. The JDK may read it too, as `LocalDate.now(clock)` does. */
    private static final class Ticking extends Clock {
        private final Crossing crossing;
        private final ZoneId zone;

        Ticking(Crossing crossing, ZoneId zone) {
            this.crossing = crossing;
            this.zone = zone;
        }

        @Override
        public Instant instant() {
            Boundary.note(crossing);
            return now();
        }

        @Override
        public ZoneId getZone() {
            return zone;
        }

        @Override
        public Clock withZone(ZoneId other) {
            return new Ticking(crossing, other);
        }
    }
}
