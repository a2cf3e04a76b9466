package esg.confirming;

import esg.boundary.Comparisons;
import esg.execution.Guard;
import esg.execution.Instance;
import esg.execution.Threw;
import esg.observation.Snapshot;
import esg.types.Nullable;
import esg.types.Subject;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** Runs a test in place of JUnit. An assertion that fails returns, so that one run finds all. */
public final class StandIn {
    /** An assertion that has been reached. `actual` is what one that fails was given, if any. */
    public record Check(
            int line, boolean holds, @Nullable Snapshot actual, Comparisons.Trace trace) {}

    /** `thrown` is what has ended the test; else null. */
    record Run(List<Check> checks, Throwable thrown) {
        /** An `assertThrows` may have caught it. */
        boolean hasMetLinkageError() {
            return thrown instanceof LinkageError
                    || checks.stream()
                            .map(check -> check.actual == null ? null : check.actual.value())
                            .anyMatch(
                                    one ->
                                            one instanceof Class<?> type
                                                    && LinkageError.class.isAssignableFrom(type));
        }
    }

    /** What a call of a `void` method gives. */
    public static final Object NOTHING = new Object();

    private static final Subject ANY = new Subject(Object.class, new String[0], false);

    private static byte[] label;
    private static String className;
    private static List<Check> checks;

    private StandIn() {}

    /** Every assertion comes to this. */
    public static void check(boolean holds, Object actual) {
        Comparisons.Trace trace = Comparisons.take();
        checks.add(new Check(lineIn(new Throwable()), holds, holds ? null : shown(actual), trace));
    }

    static Snapshot shown(Object actual) {
        if (actual instanceof Throwable) {
            return Snapshot.of(new Threw(actual.getClass()));
        }
        Snapshot shown = actual == NOTHING ? null : Snapshot.of(actual, ANY, Instance.NONE);
        Guard.enter(label); // A `toString()` has run under its own.
        return shown;
    }

    public static void checkInAnyOrder(Collection<?> expected, Collection<?> actual) {
        List<?> items = new ArrayList<>(actual);
        boolean holds = expected.size() == items.size();
        for (Object item : expected) {
            holds &= Collections.frequency(expected, item) == Collections.frequency(items, item);
        }
        check(holds, items);
    }

    /** The line of the running test from which it was thrown; 0 if its trace does not say. */
    static int lineIn(Throwable thrown) {
        int line = 0;
        for (StackTraceElement frame : thrown.getStackTrace()) {
            line = frame.getClassName().equals(className) ? frame.getLineNumber() : line;
        }
        return line;
    }

    static Run run(Method test, byte[] label) throws ReflectiveOperationException {
        Constructor<?> constructor = test.getDeclaringClass().getDeclaredConstructor();
        constructor.setAccessible(true);
        test.setAccessible(true);
        className = test.getDeclaringClass().getName();
        StandIn.label = label;
        checks = new ArrayList<>();
        Comparisons.take();
        Guard.enter(label);
        try {
            test.invoke(constructor.newInstance());
            return new Run(checks, null);
        } catch (InvocationTargetException wrapped) {
            return new Run(checks, wrapped.getCause());
        }
    }
}
