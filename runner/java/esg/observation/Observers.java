package esg.observation;

import esg.execution.Guard;
import esg.execution.Instance;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.types.Operation;
import esg.types.Subject;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The methods without parameters that show an object's state and leave it as it is. */
public final class Observers {
    private static final Object[] NONE = {};
    private static final int LARGEST_LANDMARK = 3000;

    private final Subject subject;
    public final List<Operation> all = new ArrayList<>();
    private final List<Operation> telling = new ArrayList<>();
    private Operation listing;

    /** Those that gave the number of values in every sample. */
    private final List<Operation> counters = new ArrayList<>();

    public Observers(Subject subject) {
        this.subject = subject;
    }

    /** Finds the observers, on objects that hold several different values, until `isLate`. */
    public void find(List<Recipe> samples, BooleanSupplier isLate) throws Threw {
        List<Operation> steady = new ArrayList<>();
        for (Operation method : subject.usableMethods()) {
            if (method.isQuery() && !isLate.getAsBoolean() && isSteady(method, samples)) {
                steady.add(method);
            }
        }
        for (Operation method : steady) {
            if (!disturbs(method, steady, samples)) {
                all.add(method);
            }
        }
        telling.addAll(all);
        for (Operation method : all) {
            if (method.result.isWholeNumber() && counts(method, samples)) {
                counters.add(method);
            }
        }
    }

    private static boolean counts(Operation method, List<Recipe> samples) throws Threw {
        long added = 0;
        for (Recipe sample : samples) {
            added = sample.length() - samples.get(0).length();
            if (!(ask(method, new Instance(sample).receiver) instanceof Number count)
                    || count.longValue() != added) {
                return false;
            }
        }
        return added > 1;
    }

    /** The first call may fill a cache, as `keySet()` does. The second must change nothing. */
    private boolean isSteady(Operation method, List<Recipe> samples) throws Threw {
        for (Recipe sample : samples) {
            Object receiver = new Instance(sample).receiver;
            long first = answer(method, receiver), inside = ObjectGraph.fingerprint(receiver);
            if (answer(method, receiver) != first
                    || ObjectGraph.fingerprint(receiver) != inside
                    || answer(method, new Instance(sample).receiver) != first
                    || !method.isUsable()) {
                return false;
            }
        }
        return true;
    }

    private boolean disturbs(Operation method, List<Operation> others, List<Recipe> samples)
            throws Threw {
        for (Recipe sample : samples) {
            Object receiver = new Instance(sample).receiver;
            long before = ObjectGraph.fingerprint(receiver);
            answer(method, receiver);
            if (ObjectGraph.fingerprint(receiver) == before) {
                continue;
            }
            for (Operation other : others) {
                Object used = new Instance(sample).receiver;
                answer(method, used);
                if (answer(other, used) != answer(other, new Instance(sample).receiver)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Keeps for `glance` only as many observers as it takes to tell these states apart. */
    public void narrow(List<State> states) throws Threw {
        List<Operation> candidates = new ArrayList<>(all);
        candidates.sort(
                Comparator.comparing((Operation one) -> one != listing)
                        .thenComparing(one -> !one.result.raw().isPrimitive()));
        telling.clear();
        telling.addAll(fewest(candidates, states));
    }

    /** Each of `candidates` that tells some of the states apart which those before it do not. */
    public List<Operation> fewest(List<Operation> candidates, List<State> states) throws Threw {
        long[] seen = new long[states.size()];
        List<Object> receivers = new ArrayList<>();
        for (State state : states) {
            receivers.add(new Instance(state.recipe()).receiver);
        }
        List<Operation> needed = new ArrayList<>();
        int classes = 1;
        for (Operation observer : candidates) {
            Set<Long> distinct = new HashSet<>();
            for (int i = 0; i < seen.length; i++) {
                seen[i] = Digest.mix(seen[i], answer(observer, receivers.get(i)));
                distinct.add(seen[i]);
            }
            if (distinct.size() > classes) {
                classes = distinct.size();
                needed.add(observer);
            }
        }
        return needed;
    }

    /** Drops those that have since been seen to change an object, or to be too costly on some. */
    public void review(Recipe sample) throws Threw {
        all.removeIf(observer -> observer.mutates || observer.isHeavy || !observer.isUsable());
        telling.retainAll(all);
        counters.retainAll(all);
        listing = null;
        int most = 1;
        for (Operation observer : all) {
            int leaves = leaves(observer, new Instance(sample).receiver).size();
            if (leaves > most) {
                most = leaves;
                listing = observer;
            }
        }
    }

    /** What every observer says. */
    public long look(Object receiver) {
        return answers(all, receiver);
    }

    /** Its fingerprint; and what it shows, where not all fields can be read. */
    public long inside(Object receiver) {
        long shown = ObjectGraph.hasClosedPart(receiver) ? look(receiver) : 0;
        return shown + ObjectGraph.fingerprint(receiver);
    }

    /** As good as `look` on the states seen so far, and several times faster. */
    public long glance(Object receiver) {
        return answers(telling, receiver);
    }

    /** Whether it is corrupt, or an observer comes to no end, as in a list that is now a ring. */
    public boolean isBroken(Object receiver) {
        return isCorrupt(receiver)
                || all.stream()
                        .anyMatch(
                                one ->
                                        ask(one, receiver) instanceof Threw threw
                                                && threw.isTooCostly());
    }

    /** Whether it has fewer than no elements, as after a `size(-1)` that went unchecked. */
    public boolean isCorrupt(Object receiver) {
        return counters.stream()
                .anyMatch(one -> ask(one, receiver) instanceof Number n && n.longValue() < 0);
    }

    /** The elements that the object lists; none if the class cannot list them. */
    public List<Object> contents(Object receiver) {
        return listing == null ? List.of() : leaves(listing, receiver);
    }

    public List<Integer> landmarks(Object receiver) {
        List<Integer> landmarks = new ArrayList<>();
        for (Operation observer : all) {
            if (observer.result.isWholeNumber() && !observer.name().equals("hashCode")) {
                Long number = new Measure(Measure.Way.NUMBER, observer).count(receiver);
                if (number != null && number >= 0 && number <= LARGEST_LANDMARK) {
                    landmarks.add(number.intValue());
                }
            }
        }
        return landmarks;
    }

    private List<Object> leaves(Operation observer, Object receiver) {
        Object result = ask(observer, receiver);
        return result instanceof Threw || result instanceof Map.Entry
                ? List.of()
                : Snapshot.of(result, subject, Instance.NONE).leaves();
    }

    private long answers(List<Operation> observers, Object receiver) {
        long hash = 0;
        for (int i = 0; i < observers.size(); i++) {
            hash = Digest.mix(hash, answer(observers.get(i), receiver));
        }
        return hash;
    }

    private long answer(Operation observer, Object receiver) {
        Object result = ask(observer, receiver);
        return result instanceof Threw threw
                ? Digest.of(threw)
                : Digest.of(result, subject, receiver);
    }

    private static Object ask(Operation observer, Object receiver) {
        try {
            return Guard.call(observer, receiver, NONE);
        } catch (Threw threw) {
            return threw;
        }
    }
}
