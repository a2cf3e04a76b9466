package esg.execution;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * Interrupts a call into the class that blocks, so that take() on an empty queue counts as a call
 * that throws. It is written in Java because JPype crashes if two Python threads use it at once.
 */
public final class Watchdog extends Thread {
    private static final long POLL_MILLIS = 15, WAITING_MILLIS = 30, TIMED_WAITING_MILLIS = 250;

    /** The layout of runner/protocol/heartbeat.py. */
    private static final int BEATS = 0, INTERRUPTIONS = 8, LABEL = 16;

    private final Thread caller = Thread.currentThread();
    private final ByteBuffer heartbeat;

    public Watchdog(String heartbeatFile) throws IOException {
        Path path = Path.of(heartbeatFile);
        try (var file = new java.io.RandomAccessFile(path.toFile(), "rw")) {
            heartbeat = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, file.length());
        }
        heartbeat.order(ByteOrder.nativeOrder());
        setDaemon(true);
    }

    @Override
    public void run() {
        long beats = -1, since = 0;
        while (pause()) {
            long now = System.nanoTime() / 1_000_000;
            if (heartbeat.getLong(BEATS) != beats) {
                beats = heartbeat.getLong(BEATS);
                since = now;
            } else if (isInCall()
                    && now - since > patience()
                    && heartbeat.getLong(BEATS) == beats) {
                heartbeat.putLong(INTERRUPTIONS, heartbeat.getLong(INTERRUPTIONS) + 1);
                caller.interrupt();
            }
        }
    }

    /**
     * A label that starts with a space marks code that may rightly wait, such as an initializer.
     */
    private boolean isInCall() {
        return heartbeat.get(LABEL) != 0 && heartbeat.get(LABEL) != ' ';
    }

    private long patience() {
        return switch (caller.getState()) {
            case WAITING -> WAITING_MILLIS;
            case TIMED_WAITING -> TIMED_WAITING_MILLIS;
            default -> Long.MAX_VALUE;
        };
    }

    private static boolean pause() {
        try {
            Thread.sleep(POLL_MILLIS);
            return true;
        } catch (InterruptedException stopped) {
            return false;
        }
    }
}
