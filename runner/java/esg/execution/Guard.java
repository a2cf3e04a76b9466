package esg.execution;

import esg.types.Operation;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.Map;

/** Runs foreign code under the name by which the watchdog and the parent will know it. */
public final class Guard {
    /** The exit status of runner/protocol/messages.py. */
    private static final int OUT_OF_MEMORY = 73;

    private static final byte[] NO_LABEL = {};

    /** For each call that failed for lack of a class or method, the JVM's own words. */
    public static final Map<String, String> linkageErrors = new LinkedHashMap<>();

    private static Heartbeat heartbeat;
    private static Watchdog watchdog;
    private static int interruptions;
    private static long calls;

    private Guard() {}

    /** Only the thread that calls this may run foreign code. */
    public static void start(String heartbeatFile) throws IOException {
        heartbeat = new Heartbeat(heartbeatFile);
        watchdog = new Watchdog(heartbeat);
        watchdog.start();
    }

    /** Say that foreign code called `label` starts now. */
    public static void enter(byte[] label) {
        calls++;
        heartbeat.beat(label);
        clearInterruption();
    }

    /** Say that ESG's own code runs now. */
    public static void rest() {
        enter(NO_LABEL);
    }

    /** How often foreign code has been entered or left. */
    public static long calls() {
        return calls;
    }

    public static boolean isInCall() {
        return heartbeat.isInCall();
    }

    public static Object call(Operation operation, Object receiver, Object[] arguments)
            throws Threw {
        enter(operation.label);
        try {
            return operation.executable instanceof Method method
                    ? method.invoke(receiver, arguments)
                    : ((Constructor<?>) operation.executable).newInstance(arguments);
        } catch (InvocationTargetException wrapped) {
            throw caught(wrapped.getCause());
        } catch (ReflectiveOperationException
                | RuntimeException
                | LinkageError
                | OutOfMemoryError error) {
            throw caught(error);
        } finally {
            if (clearInterruption()) {
                operation.blockedCalls++;
            }
        }
    }

    /** One allocation that failed does no harm. Memory that stays in use ends the JVM. */
    public static Threw caught(Throwable error) {
        if (error instanceof OutOfMemoryError) {
            Runtime runtime = Runtime.getRuntime();
            if (runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() * 0.7) {
                runtime.halt(OUT_OF_MEMORY);
            }
        }
        if (error instanceof LinkageError) {
            linkageErrors.put(heartbeat.label(), error.toString());
            return new Threw(error.getClass(), error.toString());
        }
        return new Threw(error.getClass());
    }

    /** Whether the watchdog has interrupted this thread since the last time. */
    private static boolean clearInterruption() {
        if (watchdog.interruptions == interruptions) {
            return false;
        }
        interruptions = watchdog.interruptions;
        Thread.interrupted();
        return true;
    }
}
