package esg.execution;

import esg.types.Operation;

import java.lang.management.ManagementFactory;
import java.util.Arrays;

/**
 * Interrupts a call into the class that blocks, so that take() on an empty queue counts as a call
 * that throws. It is written in Java because JPype crashes if two Python threads use it at once.
 */
final class Watchdog extends Thread {
    private static final long POLL_MILLIS = 15, WAITING_MILLIS = 30, TIMED_WAITING_MILLIS = 250;

    /** The parent ends the JVM after 2 s. */
    private static final long OVERDUE_MILLIS = 900, COSTLY_MILLIS = 30;

    /** How many calls have blocked. */
    volatile int interruptions;

    private final Thread caller = Thread.currentThread();
    private final Heartbeat heartbeat;

    Watchdog(Heartbeat heartbeat) {
        this.heartbeat = heartbeat;
        setDaemon(true);
    }

    @Override
    public void run() {
        long beats = -1, since = 0, workBefore = 0;
        while (pause()) {
            long now = System.nanoTime() / 1_000_000, call = Guard.calls();
            Operation running = Guard.running;
            if (running != null && caller.getState() != State.WAITING) {
                running.addTime(POLL_MILLIS, heartbeat.beats() != beats);
            }
            if (heartbeat.beats() != beats) {
                beats = heartbeat.beats();
                since = now;
                workBefore = workMillis();
            } else if (heartbeat.isInCall()
                    && now - since > patience()
                    && heartbeat.beats() == beats) {
                interruptCaller();
            } else if (heartbeat.isInCall()) {
                watchWork(call, running != null, workMillis() - workBefore, now - since);
            }
        }
    }

    private synchronized void interruptCaller() {
        interruptions++;
        caller.interrupt();
    }

    private void watchWork(long call, boolean isRunning, long work, long millis) {
        if (work > COSTLY_MILLIS) {
            Guard.costlyCall = call;
        }
        if (millis <= OVERDUE_MILLIS) {
            return;
        }
        if (!isRunning && caller.getStackTrace().length == 0) {
            heartbeat.count(); // The call has returned, and ESG's Python is at work.
        } else if (Guard.overdueCall != call) {
            Guard.overdueCall = call;
        } else if (isRunning && Guard.isRecording && Runtime.version().feature() < 20) {
            stopUnlessInitializing(call);
        }
    }

    /** The JDK's code has no probe that could end it. From JDK 20 on, only the parent can. */
    @SuppressWarnings({"deprecation", "removal"})
    private void stopUnlessInitializing(long call) {
        boolean isInitializing =
                Arrays.stream(caller.getStackTrace())
                        .anyMatch(frame -> frame.getMethodName().equals("<clinit>"));
        if (!isInitializing && Guard.calls() == call && Guard.running != null) {
            caller.stop();
        }
    }

    private long workMillis() {
        return Guard.isRecording
                ? ManagementFactory.getThreadMXBean().getThreadCpuTime(caller.getId()) / 1_000_000
                : 0;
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
