package esg.boundary;

/** The ways in which code can depend on the world, or act on it. */
public enum Contact {
    COMPUTES("", 0),

    // ESG gives the answer itself, and other ones in further runs.
    CLOCK("reads the clock", 4),
    CHANCE("draws at random", 4),
    PLACE("depends on the locale, the zone or the line separator", 6),
    CHARSET("depends on the default charset", 2),
    ENVIRONMENT("reads the environment", 2),
    PROPERTY("reads a property of the machine", 2),
    ORDER("depends on an order that the JDK does not promise", 2),
    IDENTITY("reads an identity hash", 3),
    SETTING("depends on a static field", 2),
    COUNTER("depends on a static field", 2),

    // What these do depends on their operands.
    CLASSPATH("", 0),
    REFLECTION("", 0),

    // No test may do these.
    SHUFFLE("draws at random", 0),
    FIXED_ORDER("depends on an order that the JDK does not promise", 0),
    INPUT("reads standard input", 0),
    READS_FILE("reads a file", 0),
    CHANGES_FILE("changes a file", 0),
    READS_SETTING("depends on a static field", 0),
    CHANGES_SETTING("changes a static field", 0),
    CHANGES_JVM("changes a setting of the JVM", 0),
    THREAD("uses another thread", 0),
    OTHER("uses a part of the JDK that may depend on the machine", 0),

    // Every command refuses these.
    PROCESS("starts a process or loads native code", 0),
    DESKTOP("uses the desktop or its preferences", 0),
    NETWORK("uses the network", 0),
    EXIT("ends the JVM", 0),
    UNSEEN("has a method that is too long to be watched", 0);

    final String words;

    /** How many answers there are beside the usual one. */
    final int variants;

    Contact(String words, int variants) {
        this.words = words;
        this.variants = variants;
    }

    public boolean rulesOutTests() {
        return compareTo(SHUFFLE) >= 0;
    }

    boolean isRefused() {
        return compareTo(PROCESS) >= 0;
    }

    /** Whether it may do harm, so that even a logging library is held to the boundary. */
    public boolean mayHarm() {
        return isRefused() || this == CHANGES_FILE || this == CLASSPATH || this == OTHER;
    }

    /** Whether the code gets something else than what the JDK gives. */
    public boolean hasAnswer() {
        return switch (this) {
            case CLOCK, CHANCE, ENVIRONMENT, PROPERTY, ORDER, CLASSPATH -> true;
            default -> false;
        };
    }

    /** Whether the boundary needs the operands and the result, or only the news of the call. */
    public boolean needsOperands() {
        return switch (this) {
            case PLACE, CHARSET, THREAD, CHANGES_JVM -> false;
            default -> !isRefused();
        };
    }
}
