package esg.trials;

import esg.coverage.Features;
import esg.observation.Digest;
import esg.observation.Form;
import esg.observation.Snapshot;
import esg.rewriting.ProjectLoader;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Sibling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The features of a run that need no probes: what happens, and in which situation. */
public final class Behaviours {
    private static final int USUAL_SIZE = 3, MOST_CONSTANTS = 8;
    private static final long NULL =
            Digest.mix(Snapshot.Kind.VALUE.ordinal(), Digest.ofElement(null));

    private enum Aspect {
        CALL,
        OUTCOME,
        USUAL,
        SIZE,
        ARGUMENT,
        NUMBERS,
        VIEW
    }

    private final Subject subject;
    private final Features features;

    /** For a view's class and a method, whether the code that runs is that class's own. */
    private final Map<List<Object>, Boolean> ownCode = new HashMap<>();

    Behaviours(Subject subject, Features features) {
        this.subject = subject;
        this.features = features;
    }

    /** Where probes see the class's code, they tell better which situations differ. */
    void add(Run run, List<Object> results, boolean trustsProbes) {
        boolean isProbed = trustsProbes && ProjectLoader.hasProbes(subject.type.raw());
        int last = results.size() - 1, on = run.trial().steps().get(last).on();
        if (last == 0) {
            addCall(run, isProbed);
        } else if (on != Trial.RECEIVER && isProbed) {
            addProbedView(run, results.get(on));
        } else if (on == 0) {
            addView(run, results.get(on));
        }
    }

    private void addCall(Run run, boolean isProbed) {
        Operation target = run.trial().call().operation();
        long name = target.signature.hashCode();
        long outcome = outcome(run);
        features.add(key(name, Aspect.CALL), 0);
        // A getter that has nothing to give needs a test only if it takes a branch for that.
        Snapshot result = run.outcomes().get(0).result();
        if (isProbed
                && run.before().size() < 0
                && target.arity() == 0
                && result != null
                && result.isBlank()) {
            return;
        }
        if (isProbed
                && run.before().size() < 0
                && result != null
                && result.value() instanceof Number) {
            // Where -1 means something, a branch leads to it. An order has three results.
            boolean orders = target.name().startsWith("compare");
            outcome = orders ? Long.signum(((Number) result.value()).longValue()) : 0;
        }
        if (!run.threw() && isUsual(run)) {
            features.addNuance(key(name, Aspect.USUAL), outcome);
        }
        if (target.signature.equals("equals(Object)")
                && run.trial().call().arguments()[0] instanceof Sibling) {
            features.addNuance(key(name, Aspect.ARGUMENT), outcome);
        }
        // What a parser does with no text at all is often an oversight, and later mended.
        if (target.isStatic()
                && target.arity() == 1
                && "".equals(run.trial().call().arguments()[0])) {
            features.addNuance(key(name, Aspect.ARGUMENT), 0);
        }
        // A second call shows whether it adds to what is there, or replaces it.
        boolean isAgain = run.changes() && run.trial().setUp().last().operation() == target;
        if (isAgain && run.before().size() < 0 && !target.name().startsWith("set")) {
            features.addNuance(key(name, Aspect.USUAL), -1);
        }
        // What the JDK does with null, say, in a method that the class inherits is not its matter.
        boolean isInherited = target.executable.getDeclaringClass().getModule().isNamed();
        // That a method gives a null which it was given is no outcome of its own.
        boolean passesNull = outcome == NULL && run.trial().arguments().contains(null);
        // The probes tell exceptions apart by where they come from.
        boolean isSeen = isProbed && (isInherited || run.threw() && run.before().size() < 0);
        if (!isSeen && !passesNull) {
            features.add(key(name, Aspect.OUTCOME), outcome);
        }
        if (!isProbed) {
            addSituation(run, Digest.mix(name, run.threw() ? 1 : 0));
        }
    }

    /** The kind of what the target gives. A result says by itself whether there was a change. */
    public static long outcome(Run run) {
        Snapshot result = run.outcomes().get(0).result();
        if (result == null || result.kind() == Snapshot.Kind.RECEIVER) {
            return run.changes() ? 1 : 0;
        }
        return kind(result, run.trial().call().operation());
    }

    private static boolean isUsual(Run run) {
        int size = run.before().size();
        return (size < 0 || size >= USUAL_SIZE) && hasUsualArguments(run);
    }

    public static boolean hasUsualArguments(Run run) {
        return run.trial().arguments().stream().noneMatch(Plainness::isOdd);
    }

    private void addSituation(Run run, long name) {
        int size = run.before().size();
        boolean mutates = run.trial().call().operation().mutates;
        if (run.threw()) {
            features.addNuance(key(name, Aspect.SIZE), Math.min(size, mutates ? 2 : 1));
        } else {
            features.add(key(name, Aspect.SIZE), Math.min(size, mutates ? 2 : 1));
        }
        Object[] arguments = run.trial().call().arguments();
        for (int i = 0; i < arguments.length; i++) {
            boolean isNumber = run.trial().call().operation().parameters.get(i).isWholeNumber();
            if (arguments[i] == null) {
                features.add(key(name, Aspect.ARGUMENT), i);
            } else if (isNumber && size != 0) {
                long number = ((Number) arguments[i]).longValue();
                int place = number <= 0 ? Long.signum(number) : number == size ? 1 : 2;
                features.add(key(name, Aspect.ARGUMENT), Digest.mix(i, place));
            }
        }
        // A number that it had not reported before, such as a larger capacity, after a change.
        boolean isSeen =
                run.observations().stream().noneMatch(one -> one.shown() == Snapshot.OBJECT);
        for (Run.Observation seen :
                run.changes() && isSeen ? run.observations() : List.<Run.Observation>of()) {
            if (seen.observer() != null
                    && seen.shown().value() instanceof Integer number
                    && seen.observer().operation().result.isWholeNumber()) {
                boolean isNew = !run.before().state().landmarks().contains(number);
                long observer = seen.observer().operation().signature.hashCode();
                features.add(key(name, Aspect.NUMBERS), Digest.mix(observer, isNew ? 1 : 0));
            }
        }
    }

    /** The last call on a view, if it changes the receiver or the view is a cursor. */
    private void addView(Run run, Object view) {
        int at = run.outcomes().size() - 1;
        Operation method = run.trial().steps().get(at).move().operation();
        if (Form.isCursor(view) || at == 1 && run.changes() && method.arity() < 2) {
            long name = Digest.mix(view.getClass().getName().hashCode(), method.name().hashCode());
            Snapshot result = run.outcomes().get(at).result();
            features.add(key(name, Aspect.VIEW), run.threw() ? kind(result, method) : 0);
        }
    }

    /** Probes are content if a view's method is reached on the way, or where it does nothing. */
    private void addProbedView(Run run, Object view) {
        int at = run.outcomes().size() - 1;
        Operation method = run.trial().steps().get(at).move().operation();
        if (!run.threw() && run.before().size() != 0 && hasOwnCode(view.getClass(), method)) {
            long name = Digest.mix(view.getClass().getName().hashCode(), method.name().hashCode());
            features.add(key(name, Aspect.VIEW), 0);
        }
    }

    private boolean hasOwnCode(Class<?> view, Operation method) {
        return ownCode.computeIfAbsent(
                List.of(view, method),
                pair -> {
                    try {
                        Class<?>[] parameters = method.executable.getParameterTypes();
                        return view != subject.type.raw()
                                && ProjectLoader.hasProbes(view)
                                && !view.getDeclaredMethod(method.name(), parameters).isBridge();
                    } catch (NoSuchMethodException | LinkageError error) {
                        return false;
                    }
                });
    }

    /** Results of one kind do not differ enough for a test each. */
    private static long kind(Snapshot result, Operation method) {
        if (result == null) {
            return 0;
        }
        Object value = result.value();
        long detail =
                switch (result.kind()) {
                    case THROWN -> ((Class<?>) value).getName().hashCode();
                    case ITEMS -> result.items().isEmpty() ? 0 : 1;
                    case VALUE -> {
                        if (value == null || value instanceof Boolean) {
                            yield Digest.ofElement(value);
                        }
                        if (value instanceof Enum<?> constant) {
                            yield Math.min(constant.ordinal(), MOST_CONSTANTS);
                        }
                        boolean isNotFound =
                                method.arity() > 0
                                        && method.result.isWholeNumber()
                                        && ((Number) value).longValue() == -1;
                        yield isNotFound ? 1 : 0;
                    }
                    default -> 0;
                };
        boolean isObject = result.kind() == Snapshot.Kind.OBJECT;
        return isObject ? 0 : Digest.mix(result.kind().ordinal(), detail);
    }

    private static long key(long name, Aspect aspect) {
        return Digest.mix(name, aspect.ordinal());
    }
}
