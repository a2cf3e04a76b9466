package esg.search;

/** Foreign code threw, blocked and was interrupted, or would have cost too much to run. */
final class Threw extends Exception {
    private static final long serialVersionUID = 1;

    final Class<?> type;

    Threw(Class<?> type) {
        super(null, null, false, false);
        this.type = type;
    }

    static Threw tooCostly() {
        return new Threw(OutOfMemoryError.class);
    }

    /** Such an outcome says more about this JVM than about the class. */
    boolean isTooCostly() {
        return type == OutOfMemoryError.class;
    }
}
