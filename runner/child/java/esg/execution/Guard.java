package esg.execution;

import esg.types.Operation;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Runs foreign code under the name by which the watchdog and the parent will know it. */
public final class Guard {
    /**
     * The layout of runner/protocol/heartbeat.py, and the status of runner/protocol/messages.py.
     */
    private static final int BEATS = 0,
            INTERRUPTIONS = 8,
            LABEL = 16,
            LABEL_SIZE = 240,
            OUT_OF_MEMORY = 73;

    private static final byte[] NO_LABEL = {}, BLANK = new byte[LABEL_SIZE];

    private static ByteBuffer heartbeat;
    private static byte[] label = BLANK;

    private Guard() {}

    public static void connect(String heartbeatFile) throws IOException {
        try (var file = new RandomAccessFile(heartbeatFile, "rw")) {
            heartbeat = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, file.length());
        }
        heartbeat.order(ByteOrder.nativeOrder());
    }

    /** Say that ESG's own code runs now. Python may have written a label since the last call. */
    public static void rest() {
        label = BLANK;
        beat(NO_LABEL);
    }

    public static Object call(Operation operation, Object receiver, Object[] arguments)
            throws Threw {
        beat(operation.label);
        long interruptions = heartbeat.getLong(INTERRUPTIONS);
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
            if (heartbeat.getLong(INTERRUPTIONS) != interruptions) {
                Thread.interrupted();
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
        return new Threw(error.getClass());
    }

    private static void beat(byte[] next) {
        heartbeat.putLong(BEATS, heartbeat.getLong(BEATS) + 1);
        if (next != label) {
            heartbeat.put(LABEL, BLANK, 0, Math.min(label.length, LABEL_SIZE));
            heartbeat.put(LABEL, next, 0, Math.min(next.length, LABEL_SIZE));
            label = next;
        }
    }
}
