package esg.testing;

import esg.coverage.Features;
import esg.coverage.ProbingLoader;
import esg.observation.Digest;
import esg.observation.Form;
import esg.observation.Snapshot;
import esg.types.Operation;

import java.util.List;

/** The features of a run that need no probes: what happens, and in which situation. */
final class Behaviours {
    private static final int USUAL_SIZE = 3;

    private enum Aspect {
        OUTCOME,
        USUAL,
        SIZE,
        ARGUMENT,
        NUMBERS,
        VIEW
    }

    private Behaviours() {}

    /** Where probes see the target's code, they tell better which situations differ. */
    static void add(Run run, List<Object> results, boolean trustsProbes, Features features) {
        Operation target = run.trial().call().operation();
        boolean isProbed = trustsProbes && ProbingLoader.hasProbes(target.owner.raw());
        long name = target.signature.hashCode();
        Snapshot result = run.outcomes().get(0).result();
        boolean threw = result != null && result.kind() == Snapshot.Kind.THROWN;
        if (run.trial().steps().size() == 1) {
            long outcome = Digest.mix(kind(result, target), run.changes() ? 1 : 0);
            features.add(key(name, Aspect.OUTCOME), outcome);
            if (!threw && isUsual(run)) {
                features.add(key(name, Aspect.USUAL), outcome);
            }
            if (!isProbed) {
                addSituation(run, Digest.mix(name, threw ? 1 : 0), features);
            }
        }
        for (int at = 1; at < results.size(); at++) {
            Trial.Step step = run.trial().steps().get(at);
            if (step.on() != Trial.RECEIVER && !isProbed) {
                addView(run, at, results.get(step.on()), features);
            }
        }
    }

    private static boolean isUsual(Run run) {
        int size = run.before().size();
        return (size < 0 || size >= USUAL_SIZE)
                && run.trial().arguments().stream().noneMatch(Plainness::isOdd);
    }

    private static void addSituation(Run run, long name, Features features) {
        int size = run.before().size();
        boolean mutates = run.trial().call().operation().mutates;
        features.add(key(name, Aspect.SIZE), Math.min(size, mutates ? 2 : 1));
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
        for (Run.Look look : run.changes() ? run.looks() : List.<Run.Look>of()) {
            if (look.observer() != null
                    && look.shown().value() instanceof Integer number
                    && look.observer().operation().result.isWholeNumber()) {
                boolean isNew = !run.before().state().landmarks().contains(number);
                long observer = look.observer().operation().signature.hashCode();
                features.add(key(name, Aspect.NUMBERS), Digest.mix(observer, isNew ? 1 : 0));
            }
        }
    }

    /** The last call on a view, if it changes the receiver or a cursor refuses it. */
    private static void addView(Run run, int at, Object view, Features features) {
        Operation method = run.trial().steps().get(at).move().operation();
        Snapshot result = run.outcomes().get(at).result();
        boolean threw = result != null && result.kind() == Snapshot.Kind.THROWN;
        boolean isCursor = Form.isCursor(view);
        if (at == run.outcomes().size() - 1
                && run.trial().steps().get(at).on() == 0
                && (isCursor || at == 1 && run.changes() && method.arity() < 2)) {
            long name = Digest.mix(view.getClass().getName().hashCode(), method.name().hashCode());
            features.add(key(name, Aspect.VIEW), threw ? kind(result, method) : 0);
        }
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
