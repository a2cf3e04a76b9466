package esg.execution;

import com.sun.management.ThreadMXBean;

import esg.types.Operation;

import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;

/**
 * Knows the largest number that a trial has passed. If a call then costs much, that was a size, a
 * width or a scale, and its parameter gets no large number again.
 */
final class LargeNumbers {
    private static final long MOST_BYTES = 200_000;

    private static final class Meters {
        static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        static final ClassLoadingMXBean CLASSES = ManagementFactory.getClassLoadingMXBean();
    }

    private Operation taker;
    private int position;
    private double largest;

    void add(Operation operation, int position, double number) {
        if (Math.abs(number) >= largest) {
            taker = operation;
            this.position = position;
            largest = Math.abs(number);
        }
    }

    Object call(Operation operation, Object object, Object[] arguments) throws Threw {
        if (taker == null) {
            return Guard.call(operation, object, arguments);
        }
        long classes = Meters.CLASSES.getTotalLoadedClassCount();
        long before = Meters.THREADS.getCurrentThreadAllocatedBytes();
        try {
            return Guard.call(operation, object, arguments);
        } finally {
            long bytes = Meters.THREADS.getCurrentThreadAllocatedBytes() - before;
            boolean isCostly =
                    bytes > Math.max(MOST_BYTES, largest / 8) || Guard.costlyCall == Guard.calls();
            // To load a class takes memory and time too.
            if (isCostly && classes == Meters.CLASSES.getTotalLoadedClassCount()) {
                taker.quantities[position] = Operation.Quantity.SIZE;
            }
        }
    }
}
