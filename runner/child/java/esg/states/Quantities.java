package esg.states;

import com.sun.management.ThreadMXBean;

import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Threw;
import esg.observation.State;
import esg.types.JavaType;
import esg.types.Operation;
import esg.values.Arguments;
import esg.values.Values;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Finds the parameters that are a size or a count, by measuring calls with a large number.
 * `setSize(Integer.MAX_VALUE)` would only exhaust the memory. A multiset takes such a count at no
 * cost, but then `toArray()` would. Every other parameter is to be given its type's extremes.
 */
public final class Quantities {
    private static final int LARGE = 1 << 20, DRAWS = 16, DRAWS_ON_HUGE = 10;
    private static final long MOST_BYTES = 100_000, MOST_NANOSECONDS = 500_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final List<Operation> observers;
    private final Arguments arguments;
    private final List<State> states;

    /** States with a large count. */
    private final List<State> huge = new ArrayList<>();

    private final Set<String> heavyNames = new HashSet<>();

    Quantities(List<Operation> observers, Arguments arguments, List<State> states) {
        this.observers = List.copyOf(observers);
        this.arguments = arguments;
        this.states = states;
    }

    static long allocatedBytes() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    /**
     * Marks the parameters of `method`, which is called on the result of `producer` if there is
     * one.
     */
    void markParameters(Operation producer, Operation method) throws Threw {
        Random random = new Random(0);
        for (int i = 0; i < method.arity(); i++) {
            JavaType type = method.parameters.get(i);
            for (int draw = 0;
                    draw < DRAWS
                            && type.isWholeNumber()
                            && method.quantities[i] == null
                            && method.isUsable();
                    draw++) {
                State state = states.get(draw % states.size());
                int small = draw / 2 % 3;
                Move move =
                        arguments
                                .fresh(method, () -> random.nextInt(small + 1), random)
                                .with(i, Values.numbered(type.boxed(), LARGE));
                move =
                        producer == null
                                ? move
                                : arguments.aimed(producer, state, random).followedBy(move);
                if (isCostly(state, move, true)) {
                    method.quantities[i] = Operation.Quantity.SIZE;
                } else if (state.recipe().plus(move).works()
                        && isCostlyToObserve(state.plus(move))) {
                    method.quantities[i] = Operation.Quantity.COUNT;
                    huge.add(state.plus(move));
                }
            }
        }
    }

    /** Marks `method` if it is costly on an object with a large count. */
    void markHeavy(Operation producer, Operation method) throws Threw {
        Random random = new Random(0);
        // A view that is drawn may be too narrow to show it.
        method.isHeavy = heavyNames.contains(method.name()) && producer != null;
        for (int draw = 0;
                draw < DRAWS_ON_HUGE && !huge.isEmpty() && !method.isHeavy && method.isUsable();
                draw++) {
            State state = huge.get(draw % huge.size());
            Move move = arguments.aimed(method, state, random);
            method.isHeavy =
                    isCostly(
                            state,
                            producer == null
                                    ? move
                                    : arguments.aimed(producer, state, random).followedBy(move),
                            true);
        }
        if (method.isHeavy && producer == null) {
            heavyNames.add(method.name());
        }
    }

    /** Only memory counts here: an observer that takes long on a small object is just slow. */
    private boolean isCostlyToObserve(State state) throws Threw {
        for (Operation observer : observers) {
            if (isCostly(state, new Move(observer), false)) {
                return true;
            }
        }
        return false;
    }

    /** The first call of anything may load classes, and any call may meet a garbage collection. */
    private boolean isCostly(State state, Move move, boolean timeCounts) throws Threw {
        for (int attempt = 0; attempt < 3; attempt++) {
            Instance instance = new Instance(state.recipe());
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
