package esg.execution;

import esg.boundary.Answers;
import esg.boundary.Boundary;
import esg.boundary.Contact;
import esg.boundary.Crossing;
import esg.boundary.Initializers;
import esg.boundary.Statics;
import esg.types.Operation;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.Map;

/** Runs foreign code under the name by which the watchdog and the parent will know it. */
@SuppressWarnings("removal")
public final class Guard {
    /** The exit status of runner/protocol/messages.py. */
    private static final int OUT_OF_MEMORY = 73;

    private static final byte[] NO_LABEL = {};

    /** For each call that failed for lack of a class or method, the JVM's own words. */
    public static final Map<String, String> linkageErrors = new LinkedHashMap<>();

    /** While tests are recorded, a call fails if it does what no test may do. */
    public static boolean isRecording;

    /**
     * The watchdog reads the first, and writes the number of a call that takes too long, or long.
     */
    static Operation running;

    static volatile long overdueCall = -1, costlyCall = -1;

    /** The loader counts the user's classes here. */
    public static volatile int loadedClasses;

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

    /** Whether the code that runs now should be ended, before the parent ends the JVM. */
    public static boolean isOverdue() {
        return overdueCall == calls;
    }

    public static void makeOverdue() {
        overdueCall = costlyCall = calls;
    }

    public static void allowMoreTime() {
        overdueCall = -1;
    }

    public static Object call(Operation operation, Object receiver, Object[] arguments)
            throws Threw {
        enter(operation.label);
        running = operation;
        operation.calls++;
        Boundary.takeObstacle();
        Object result = null;
        Threw threw = null;
        try {
            result = invoke(operation, receiver, arguments);
        } catch (InvocationTargetException wrapped) {
            threw = caught(wrapped.getCause());
        } catch (ReflectiveOperationException
                | RuntimeException
                | LinkageError
                | OutOfMemoryError
                | ThreadDeath error) {
            threw = caught(error);
        }
        running = null;
        if (isOverdue() | clearInterruption()) {
            operation.blockedCalls++;
        }
        if (threw != null && threw.isTooCostly()) {
            operation.forgetTime(); // That says more about the state than about the method.
        }
        Statics.keepFirstValues();
        Crossing obstacle = Boundary.takeObstacle();
        if (obstacle != null) {
            operation.obstacle = obstacle;
            threw = isRecording || operation.mustStayInside ? new Threw(obstacle) : threw;
        }
        if (threw != null) {
            throw threw;
        }
        return result;
    }

    /** No rewritten code stands between ESG and the member, so the boundary is told from here. */
    private static Object invoke(Operation operation, Object receiver, Object[] arguments)
            throws ReflectiveOperationException {
        if (operation.field != null) {
            operation.field.set(receiver, arguments[0]);
            return null;
        }
        Crossing crossing = operation.crossing();
        if (isRecording) {
            Initializers.use(operation.executable.getDeclaringClass());
            if (receiver instanceof Enum<?> constant) {
                Statics.use(constant);
            }
        }
        Object[] operands = null;
        if (crossing.contact() != Contact.COMPUTES) {
            operands = new Object[1 + arguments.length];
            operands[0] = operation.isStatic() ? null : receiver;
            System.arraycopy(arguments, 0, operands, 1, arguments.length);
            Boundary.before(crossing, operands);
        }
        Object result =
                operation.executable instanceof Method method
                        ? method.invoke(receiver, arguments)
                        : ((Constructor<?>) operation.executable).newInstance(arguments);
        return operands == null ? result : Answers.to(crossing, result, operands);
    }

    /** One allocation that failed does no harm. Memory that stays in use ends the JVM. */
    public static Threw caught(Throwable error) {
        if (error instanceof OutOfMemoryError) {
            costlyCall = calls;
            Runtime runtime = Runtime.getRuntime();
            runtime.gc();
            if (runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() * 0.7) {
                runtime.halt(OUT_OF_MEMORY);
            }
        }
        if (error instanceof ThreadDeath) {
            Thread.interrupted(); // Stopping interrupts too, and JPype would throw for that.
            return Threw.tooCostly();
        }
        if (error instanceof LinkageError) {
            linkageErrors.put(heartbeat.label(), error.toString());
            return new Threw(error.getClass(), error.toString());
        }
        if (error instanceof Boundary.Refusal) {
            return new Threw(
                    SecurityException.class, "SecurityException, since " + error.getMessage());
        }
        if (error instanceof InaccessibleObjectException) { // The build may open the package.
            Boundary.before(new Crossing(Contact.OTHER, "setAccessible"), new Object[1]);
        }
        Threw threw = new Threw(error.getClass());
        threw.thrown = isRecording ? error : null;
        return threw;
    }

    /** Whether the watchdog has interrupted this thread since the last time. */
    private static boolean clearInterruption() {
        if (watchdog.interruptions == interruptions) {
            return false;
        }
        synchronized (watchdog) {
            interruptions = watchdog.interruptions;
            Thread.interrupted();
        }
        return true;
    }
}
