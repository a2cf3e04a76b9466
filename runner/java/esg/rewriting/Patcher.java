package esg.rewriting;

import esg.boundary.Member;

/** Adds code to the methods of a class, for one purpose. */
interface Patcher {
    /** A method starts. What is added to `entry` runs before all else. */
    default void start(Member method, int flags, Code entry) {}

    void patch(Instruction instruction);

    /** The method has a `catch` for this class. */
    default void noteCatch(String name) {}

    /** Whether a method that is too long for its code can do without it. */
    default boolean isDispensable() {
        return false;
    }

    /** The method goes without this patcher's code, but for what is added to `entry`. */
    default void skip(Member method, Code entry) {}
}
