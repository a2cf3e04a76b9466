package esg.execution;

import esg.boundary.Crossing;

/** Foreign code threw, blocked and was interrupted, or would have cost too much to run. */
public final class Threw extends Exception {
    private static final long serialVersionUID = 1;

    public final Class<?> type;

    /** What the call did that no test may do; else null. */
    public final transient Crossing obstacle;

    /** While tests are recorded, what the code has thrown; else null. */
    public transient Throwable thrown;

    public Threw(Class<?> type) {
        this(type, type.getName());
    }

    Threw(Class<?> type, String words) {
        super(words, null, false, false);
        this.type = type;
        obstacle = null;
    }

    Threw(Crossing obstacle) {
        super("it " + obstacle, null, false, false);
        this.obstacle = obstacle;
        type = Error.class;
    }

    public static Threw tooCostly() {
        return new Threw(OutOfMemoryError.class);
    }

    /** It ran out of memory, or was ended as endless. That says little about the class. */
    public boolean isTooCostly() {
        return VirtualMachineError.class.isAssignableFrom(type) && type != StackOverflowError.class;
    }
}
