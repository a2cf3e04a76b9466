package esg.states;

import com.sun.management.ThreadMXBean;

import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;

import java.lang.management.ManagementFactory;

/** Measures the memory and the time that one call takes. */
public final class Cost {
    private static final long MOST_BYTES = 100_000, MOST_NANOSECONDS = 500_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Cost() {}

    static long allocatedBytes() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    /** The first call of anything may load classes, and any call may meet a garbage collection. */
    public static boolean isHigh(Recipe recipe, Move move, boolean timeCounts) throws Threw {
        for (int attempt = 0; attempt < 3; attempt++) {
            Instance instance = new Instance(recipe);
            long bytes = allocatedBytes(), start = THREADS.getCurrentThreadCpuTime();
            try {
                instance.play(move);
            } catch (Threw threw) {
                return false;
            }
            boolean isSlow =
                    timeCounts && THREADS.getCurrentThreadCpuTime() - start > MOST_NANOSECONDS;
            if (!isSlow && allocatedBytes() - bytes <= MOST_BYTES) {
                return false;
            }
        }
        return true;
    }
}
