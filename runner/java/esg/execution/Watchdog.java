package esg.execution;

import com.sun.management.OperatingSystemMXBean;

import esg.types.Operation;

import java.lang.management.ManagementFactory;
import java.util.Arrays;

/**
 * Interrupts a call into the class that blocks, so that take() on an empty queue counts as a call
 * that throws. It is written in Java because JPype crashes if two Python threads use it at once.
 */
final class Watchdog extends Thread {
    private static final long POLL_MILLIS = 15, WAITING_MILLIS = 30, TIMED_WAITING_MILLIS = 250;
    private static final long OVERDUE_MILLIS = 900, COSTLY_MILLIS = 30;

    /** The parent ends the JVM after so long without a beat. */
    private static final long FATAL_MILLIS = 2000;

    /** A call that gets no CPU may be waiting in native code, so its time still passes slowly. */
    private static final long SLOWEST = 5;

    /** How many calls have blocked. */
    volatile int interruptions;

    private final Thread caller = Thread.currentThread();
    private final Heartbeat heartbeat;

    /** The call that is being timed, and the JVM's CPU time early in it; -1 if that is not read. */
    private long timedCall = -1, cpuBefore;

    Watchdog(Heartbeat heartbeat) {
        this.heartbeat = heartbeat;
        setDaemon(true);
    }

    @Override
    public void run() {
        long since = 0, workBefore = 0, classes = 0;
        while (pause()) {
            long now = System.nanoTime() / 1_000_000, call = Guard.calls();
            Operation running = Guard.running;
            if (classes != Guard.loadedClasses) { // Loading is not the call's own work.
                classes = Guard.loadedClasses;
                heartbeat.count();
                timedCall = -1;
            } else if (running != null && caller.getState() != State.WAITING) {
                running.addTime(POLL_MILLIS, call != timedCall);
            }
            if (call != timedCall) {
                timedCall = call;
                since = now;
                workBefore = workMillis();
                cpuBefore = -1;
            } else if (heartbeat.isInCall() && now - since > patience() && Guard.calls() == call) {
                interruptCaller();
            } else if (heartbeat.isInCall()) {
                watchWork(call, running != null, workMillis() - workBefore, timeSpent(now - since));
            }
        }
    }

    /** On a busy machine a call gets only a part of the time that has `passed`. */
    private long timeSpent(long passed) {
        if (passed < OVERDUE_MILLIS / SLOWEST || caller.getState() != State.RUNNABLE) {
            return passed;
        }
        var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long cpu = system.getProcessCpuTime() / 1_000_000;
        cpuBefore = cpuBefore < 0 ? Math.max(0, cpu - OVERDUE_MILLIS / SLOWEST) : cpuBefore;
        long spent = Math.min(passed, Math.max(cpu - cpuBefore, passed / SLOWEST));
        if (spent < passed * 2 / 3 && spent < FATAL_MILLIS) {
            heartbeat.count();
        }
        return spent;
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
            timedCall = -1;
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
