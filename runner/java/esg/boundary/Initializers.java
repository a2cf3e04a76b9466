package esg.boundary;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A static initializer runs once. What it did is held against every later use of its class. */
public final class Initializers {
    private static final StackWalker WALKER =
            StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final Map<Class<?>, Set<Crossing>> CROSSINGS = new HashMap<>();

    /** Looking at the stack is slow, and needed only after an initializer has started. */
    private static boolean mayBeRunning;

    private Initializers() {}

    /** Rewritten code calls this. */
    public static void start() {
        mayBeRunning = true;
        Statics.listenAgain();
    }

    public static boolean isRunning() {
        return !running().isEmpty();
    }

    private static List<Class<?>> running() {
        if (!mayBeRunning) {
            return List.of();
        }
        List<Class<?>> classes =
                WALKER.walk(
                        frames ->
                                frames.filter(frame -> frame.getMethodName().equals("<clinit>"))
                                        .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                                        .toList());
        mayBeRunning = !classes.isEmpty();
        return classes;
    }

    static void note(Crossing crossing) {
        for (Class<?> type : running()) {
            CROSSINGS.computeIfAbsent(type, key -> new LinkedHashSet<>()).add(crossing);
        }
    }

    /** Notes again what was done to initialize `type` and its superclasses. */
    public static void use(Class<?> type) {
        for (; type != null && !CROSSINGS.isEmpty(); type = type.getSuperclass()) {
            Set<Crossing> crossings = CROSSINGS.get(type);
            if (crossings != null) {
                List.copyOf(crossings).forEach(Boundary::note);
            }
        }
    }

    static void forget() {
        CROSSINGS.clear();
    }
}
