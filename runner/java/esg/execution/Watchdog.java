package esg.execution;

import esg.types.Operation;

/**
 * Interrupts a call into the class that blocks, so that take() on an empty queue counts as a call
 * that throws. It is written in Java because JPype crashes if two Python threads use it at once.
 */
final class Watchdog extends Thread {
    private static final long POLL_MILLIS = 15, WAITING_MILLIS = 30, TIMED_WAITING_MILLIS = 250;

    /** The parent ends the JVM after 2 s. */
    private static final long OVERDUE_MILLIS = 900;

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
        long beats = -1, since = 0;
        while (pause()) {
            long now = System.nanoTime() / 1_000_000;
            long call = Guard.calls();
            Operation running = Guard.running;
            if (running != null && caller.getState() != State.WAITING) {
                running.addTime(POLL_MILLIS, heartbeat.beats() != beats);
            }
            if (heartbeat.beats() != beats) {
                beats = heartbeat.beats();
                since = now;
            } else if (heartbeat.isInCall()
                    && now - since > patience()
                    && heartbeat.beats() == beats) {
                interruptions++;
                caller.interrupt();
            } else if (heartbeat.isInCall() && now - since > OVERDUE_MILLIS) {
                if (running == null && caller.getStackTrace().length == 0) {
                    heartbeat.count(); // The call has returned, and ESG's Python is at work.
                } else {
                    Guard.overdueCall = call;
                }
            }
        }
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
