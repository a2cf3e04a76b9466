package esg.states;

import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.Digest;
import esg.observation.Form;
import esg.observation.ObjectGraph;
import esg.observation.Observers;
import esg.observation.State;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Arguments;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** What all targets of a class share: its states, and what its methods were seen to do there. */
public final class Survey {
    private static final int DRAWS = 150, DRAWS_ON_RESULT = 60, SMALL = 20, HIDDEN_TRIALS = 40;

    public final Subject subject;
    public final Arguments arguments;
    public final Observers observers;
    public final List<Recipe> starts;
    public final List<Filler> fillers;
    public final FurtherCalls further;
    public final List<State> states, tiny, full;

    /** Whether objects that look the same have answered further calls differently. */
    public final boolean hasHiddenState;

    /** Whether objects with the same fingerprint look the same. Some fields cannot be read. */
    public final boolean isGraphComplete;

    private final List<State> samples;
    private final Deadline deadline;
    private final Random random = new Random(0);

    public Survey(Subject subject, Arguments arguments, long seed, Deadline deadline)
            throws Threw, Refusal {
        this.subject = subject;
        this.arguments = arguments;
        this.deadline = deadline;
        observers = new Observers(subject);
        List<Recipe> plain = Starts.of(subject, arguments);
        if (plain.isEmpty()) {
            throw new Refusal(
                    "no public constructor or static factory makes an object from plain arguments");
        }
        fillers = new ArrayList<>(Filler.find(subject, plain.get(0), arguments));
        fillers.stream()
                .findFirst()
                .ifPresent(filler -> arguments.stored.addAll(filler.storedTypes()));
        samples = samples(plain);
        samples.forEach(sample -> arguments.siblings.add(sample.recipe()));
        starts = Starts.of(subject, arguments);
        further = new FurtherCalls(subject, arguments, observers, fillers);
        Quantities quantities = examineMethods();

        States found = new States(arguments, observers, starts, fillers, deadline);
        found.addFilled(subject.creators);
        List<Operation> mutators = mutators(small(found.sorted()));
        mutators.forEach(mutator -> mutator.writes = true);
        found.addChurned(mutators);
        found.addWalked(mutators, new Random(0));
        found.addWalked(mutators, new Random(~seed));
        states = found.sorted();
        tiny = found.tiny;
        full = found.full;
        List<State> small = small(states);
        small.stream()
                .filter(state -> random.nextInt(12) == 0)
                .forEach(state -> arguments.siblings.add(state.recipe()));

        observers.narrow(small);
        for (Operation method : subject.usableMethods()) {
            method.mutates =
                    changes(null, method, small, DRAWS)
                            || method.writes
                                    && !full.isEmpty()
                                    && changes(null, method, full, DRAWS_ON_RESULT);
        }
        // It costs too much to find out what a method that blocks does otherwise.
        subject.methods.forEach(method -> method.mutates |= !method.isUsable());
        observers.review(samples.get(samples.size() - 1).recipe());
        for (Operation method : subject.usableMethods()) {
            examineResult(method, small, quantities);
        }
        isGraphComplete = isGraphComplete(small);
        hasHiddenState = hasHiddenState(small);
    }

    private static List<State> small(List<State> states) {
        return states.stream().filter(state -> state.recipe().length() <= SMALL).toList();
    }

    /** A few objects with small values, the largest last. The one landmark of each is its size. */
    private List<State> samples(List<Recipe> plain) throws Threw {
        List<State> samples = new ArrayList<>();
        for (int size : new int[] {0, 1, 3, 6, 9}) {
            Growth growth =
                    new Growth(plain.get(fillers.isEmpty() ? (plain.size() - 1) * size / 9 : 0));
            int[] last = {size};
            if (!fillers.isEmpty()) {
                growth.fill(
                        fillers.get(0),
                        size,
                        arguments,
                        () -> last[0] = (last[0] + 12) % 31,
                        random);
            }
            samples.add(new State(growth.recipe(), List.of(size)));
        }
        return samples;
    }

    private Quantities examineMethods() throws Threw {
        // A skip list is random inside, but not in what it shows.
        boolean isRepeatable =
                fillers.isEmpty() || fillers.get(0).isRepeatable(starts.get(0), arguments);
        Randomness.mark(
                subject,
                arguments,
                samples,
                isRepeatable ? ObjectGraph::fingerprint : receiver -> 0);
        observers.find(samples.stream().map(State::recipe).toList());
        if (!isRepeatable) {
            Randomness.mark(subject, arguments, samples, observers::look);
        }
        Quantities quantities = new Quantities(observers.all, arguments, samples);
        for (Operation method : subject.methods) {
            deadline.check();
            quantities.markParameters(null, method);
        }
        for (Operation method : subject.methods) {
            quantities.markHeavy(null, method);
        }
        observers.review(samples.get(samples.size() - 1).recipe());
        fillers.removeIf(filler -> !filler.operation().isUsable());
        fillers.sort(
                (one, other) ->
                        Boolean.compare(
                                one.operation().hasQuantity(), other.operation().hasQuantity()));
        return quantities;
    }

    /** The methods that change anything inside. An observer that fills a cache is left out. */
    private List<Operation> mutators(List<State> small) throws Threw {
        List<Operation> mutators = new ArrayList<>();
        for (Operation method : subject.usableMethods()) {
            for (int draw = 0;
                    draw < DRAWS && !observers.all.contains(method) && method.isUsable();
                    draw++) {
                deadline.check();
                State state = Arguments.pick(small, random);
                Growth growth = new Growth(state.recipe());
                if (draw % 3 == 2 && !mutators.isEmpty()) {
                    growth.attempt(
                            arguments.aimed(Arguments.pick(mutators, random), state, random));
                }
                long before = ObjectGraph.fingerprint(growth.receiver());
                if (growth.attempt(arguments.aimed(method, state, random))
                        && ObjectGraph.fingerprint(growth.receiver()) != before) {
                    mutators.add(method);
                    break;
                }
            }
        }
        return mutators;
    }

    /** Whether a call changes what the object shows, at once or on further calls. */
    private boolean changes(Operation producer, Operation method, List<State> among, int draws)
            throws Threw {
        for (int draw = 0, hiddenTrials = 0; draw < draws && method.isUsable(); draw++) {
            deadline.check();
            State state = Arguments.pick(among, random);
            Move move = arguments.aimed(method, state, random);
            move =
                    producer == null
                            ? move
                            : arguments.aimed(producer, state, random).followedBy(move);
            Growth growth = new Growth(state.recipe());
            long glance = observers.glance(growth.receiver());
            long inside = producer == null ? ObjectGraph.fingerprint(growth.receiver()) : 0;
            if (!growth.attempt(move)) {
                continue;
            }
            if (observers.glance(growth.receiver()) != glance) {
                return true;
            }
            boolean differsInside =
                    producer == null && ObjectGraph.fingerprint(growth.receiver()) != inside;
            if (differsInside
                    && hiddenTrials++ < HIDDEN_TRIALS
                    && further.tellApart(state.plus(move), state.recipe(), random)) {
                return true;
            }
        }
        return false;
    }

    private void examineResult(Operation producer, List<State> small, Quantities quantities)
            throws Threw {
        List<Operation> methods = subject.methodsOf(producer.result);
        producer.onResult =
                methods.isEmpty() || givesOnlyReceiver(producer, small) ? List.of() : methods;
        for (Operation method : producer.onResult) {
            quantities.markParameters(producer, method);
            quantities.markHeavy(producer, method);
            method.mutates = !producer.mutates && changes(producer, method, small, DRAWS_ON_RESULT);
        }
    }

    private boolean givesOnlyReceiver(Operation method, List<State> small) throws Threw {
        for (int draw = 0;
                draw < DRAWS_ON_RESULT && method.result.raw().isAssignableFrom(subject.type.raw());
                draw++) {
            State state = Arguments.pick(small, random);
            Instance instance = new Instance(state.recipe());
            try {
                return instance.play(arguments.aimed(method, state, random)) == instance.receiver;
            } catch (Threw threw) {
                continue;
            }
        }
        return false;
    }

    /** Every call that changed what an object shows must have changed its fingerprint. */
    private boolean isGraphComplete(List<State> small) throws Threw {
        for (Operation method : subject.usableMethods()) {
            for (int draw = 0; draw < 10 && method.mutates; draw++) {
                State state = Arguments.pick(small, random);
                Growth growth = new Growth(state.recipe());
                long glance = observers.glance(growth.receiver()),
                        inside = ObjectGraph.fingerprint(growth.receiver());
                growth.attempt(arguments.aimed(method, state, random));
                if (ObjectGraph.fingerprint(growth.receiver()) == inside
                        && observers.glance(growth.receiver()) != glance) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Compares states that look alike: those in the list, and those that one call leads to. */
    private boolean hasHiddenState(List<State> small) throws Threw {
        List<Operation> mutators =
                subject.usableMethods().stream().filter(method -> method.mutates).toList();
        Map<List<Object>, State> byLook = new HashMap<>();
        for (int draw = 0, trials = 0;
                draw < 3 * small.size() && trials < 10 * HIDDEN_TRIALS;
                draw++) {
            deadline.check();
            State state = small.get(draw / 3);
            Growth growth = new Growth(state.recipe());
            if (draw % 3 > 0
                    && (mutators.isEmpty()
                            || !growth.attempt(
                                    arguments.aimed(
                                            Arguments.pick(mutators, random), state, random)))) {
                continue;
            }
            List<Object> look =
                    List.of(state.recipe().creation(), observers.glance(growth.receiver()));
            State twin = byLook.put(look, new State(growth.recipe(), state.landmarks()));
            trials += twin == null ? 0 : 1;
            if (twin != null && further.tellApart(twin, growth.recipe(), random)) {
                return true;
            }
        }
        return false;
    }

    /**
     * What a result or an argument shows. An object that shows nothing is compared by its fields.
     */
    public long shown(Object object, Object receiver) {
        if (Form.isValue(object) || object == receiver) {
            return Digest.of(object, subject, receiver);
        }
        if (object.getClass() == subject.type.raw()) {
            return observers.look(object);
        }
        return Form.isOpaque(object)
                ? ObjectGraph.fingerprint(object)
                : Digest.of(object, subject, receiver);
    }
}
