package esg.execution;

import com.sun.management.ThreadMXBean;

import esg.types.Operation;

import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;

/**
 * Knows the largest number that a trial has passed. If a call then costs much, that was a size, a
 * width or a scale, and its parameter gets none as large again.
 */
final class LargeNumbers {
    private record Parameter(Operation operation, int position) {
        boolean isInt() {
            return operation.parameters.get(position).raw() == int.class;
        }
    }

    private static final long ALWAYS_SMALL = 300, MOST_BYTES = 200_000;

    private static final class Meters {
        static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        static final ClassLoadingMXBean CLASSES = ManagementFactory.getClassLoadingMXBean();
    }

    /** For a parameter, the least number that is too large. */
    private static final Map<Parameter, Double> LIMITS = new HashMap<>();

    private Parameter taker;
    private double largest;

    /** A size is an `int`, more often than not. */
    void add(Operation operation, int position, Object argument) throws Threw {
        double size = argument instanceof Number number ? Math.abs(number.doubleValue()) : 0;
        if (size > ALWAYS_SMALL) {
            Parameter parameter = new Parameter(operation, position);
            if (size >= LIMITS.getOrDefault(parameter, Double.MAX_VALUE)) {
                throw Threw.tooCostly();
            }
            if (taker == null
                    || (parameter.isInt() == taker.isInt() ? size >= largest : parameter.isInt())) {
                taker = parameter;
                largest = size;
            }
        }
    }

    Object call(Operation operation, Object object, Object[] arguments) throws Threw {
        if (taker == null) {
            return Guard.call(operation, object, arguments);
        }
        long classes = Meters.CLASSES.getTotalLoadedClassCount();
        int blockedCalls = operation.blockedCalls;
        long before = Meters.THREADS.getCurrentThreadAllocatedBytes();
        boolean ranOutOfMemory = false;
        try {
            return Guard.call(operation, object, arguments);
        } catch (Threw threw) {
            ranOutOfMemory = threw.type == OutOfMemoryError.class && !Guard.isOverdue();
            throw threw;
        } finally {
            long bytes = Meters.THREADS.getCurrentThreadAllocatedBytes() - before;
            boolean isCostly =
                    bytes > Math.max(MOST_BYTES, largest / 8) || Guard.costlyCall == Guard.calls();
            // To load a class takes memory and time too, though never all the memory.
            if (ranOutOfMemory
                    || isCostly && classes == Meters.CLASSES.getTotalLoadedClassCount()) {
                LIMITS.merge(taker, Math.min(largest, Instance.LARGEST_QUANTITY), Math::min);
                if (Guard.isOverdue()) {
                    operation.blockedCalls = blockedCalls; // The number is to blame.
                }
            }
        }
    }
}
