package esg.execution;

/** An argument that a call could change, and that is therefore made anew for each object. */
public interface Maker {
    Object make(Instance instance) throws Threw;

    /** Whether an object that is given it twice gets the same one twice. */
    default boolean isShared() {
        return false;
    }
}
