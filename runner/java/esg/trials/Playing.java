package esg.trials;

import esg.boundary.Comparisons;
import esg.coverage.Probes;
import esg.coverage.Probes.Role;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Threw;
import esg.observation.Form;
import esg.observation.ObjectGraph;
import esg.observation.Snapshot;
import esg.types.JavaType;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Callback;
import esg.values.Itself;
import esg.values.Stub;
import esg.values.Throwing;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One trial on its way. `Threw` says that it makes no test that a person would keep. */
final class Playing {
    /** Of further calls on objects of the class. Each of those has tests of its own. */
    private static final int MOST_FOLLOW_UPS = 1;

    /**
     * Features of a method. The first is only a lead, to a state that other trials can start from.
     */
    private static final int CHANGES_THROUGH_RESULT = -2, TELLS_KEYS_APART = -1;

    final Trial trial;
    final Run.Before before;
    final Instance instance;
    final int toldInSetUp;
    final List<Object> results = new ArrayList<>();
    final List<Run.Outcome> outcomes = new ArrayList<>();
    final List<Run.Observation> observations = new ArrayList<>();

    /** What each object that was made for a call showed before a step could reach it. */
    final Map<Maker, List<Run.Observation>> given = new LinkedHashMap<>();

    /** The arguments of the last step, and what it has thrown; else null. */
    Object[] arguments;

    Throwable thrown;

    /** The run that this one repeats with a fault; else null. */
    final Run original;

    private final Player player;
    private final Subject subject;
    private final Inspector inspector;

    /** Whether objects are observed. Without that, a run has only its features and its values. */
    private final boolean isThorough;

    /** Whether a step has shown an order that only hash codes decide. */
    private boolean showsHashOrder;

    private int followUps;

    Playing(Player player, Trial trial, Run.Before before, boolean isThorough, Run original)
            throws Threw {
        this.original = original;
        this.player = player;
        this.trial = trial;
        this.before = before;
        this.isThorough = isThorough;
        subject = player.subject;
        inspector = player.inspector;
        Comparisons.takeAllJumps();
        Probes.announce(player.roleOfSetUp);
        instance = trial.setUp() == null ? new Instance() : new Instance(trial.setUp());
        toldInSetUp = instance.told.size();
    }

    Run run() throws Threw {
        for (Trial.Step step : trial.steps()) {
            take(step);
            int at = outcomes.size() - 1;
            require(original == null || original.outcomes().get(at).holdsIn(outcomes.get(at)));
        }
        Probes.announce(Role.OTHER);
        boolean changes = isThorough && inspector.observe(this);
        if (original != null) {
            player.features.take();
            return original.with(outcomes, observations);
        }
        if (player.isBrief()) {
            keepFirstObservations(changes);
        }
        require(!Probes.isExhausted() && !(showsHashOrder && holdsSeveral()));
        String suspicion = new Suspects(subject, this).find(changes);
        Run run = new Run(trial, before, outcomes, observations, changes, null, 0, suspicion);
        if (isThorough && Suspects.isAccident(thrown) && player.hasOrdinaryClass()) {
            player.blameNull(trial, thrown.getMessage());
            require(!suspicion.isEmpty());
            player.features.take(); // It is a test of the suspect, and of nothing else.
        } else {
            player.behaviours.add(run, results, player.trustsProbes);
        }
        if (thrown == null) {
            player.noteWorking(trial.call().operation());
        }
        if (!suspicion.isEmpty()) {
            player.features.add(suspicion.hashCode(), 0);
        }
        int[] features = player.features.take();
        int cost = Plainness.cost(run) + (instance.hasHadZero ? Plainness.ZERO_ANSWER : 0);
        return new Run(trial, before, outcomes, observations, changes, features, cost, suspicion);
    }

    /** One for each object that has something to show. The others become spare. */
    private void keepFirstObservations(boolean changes) {
        Set<Object> shown = new HashSet<>();
        if (!changes && outcomes.stream().anyMatch(Run.Outcome::showsSomething)) {
            shown.add(Trial.RECEIVER);
        }
        observations.replaceAll(
                one ->
                        one.isSpare() || one.shown() == Snapshot.OBJECT || shown.add(one.object())
                                ? one
                                : one.spare());
    }

    private static void require(boolean isOfUse) throws Threw {
        if (!isOfUse) {
            throw Threw.tooCostly();
        }
    }

    private void take(Trial.Step step) throws Threw {
        int index = results.size();
        Operation operation = step.move().operation();
        boolean isOnReceiver = step.on() == Trial.RECEIVER;
        JavaType view = isOnReceiver ? null : outcomes.get(step.on()).type();
        require(operation.isUsable() && (isOnReceiver || view != null));
        require(index == 0 || !outcomes.get(index - 1).threw());
        Object object = isOnReceiver ? instance.receiver : results.get(step.on());
        require(!Modifier.isAbstract(operation.executable.getModifiers()) || !Stub.stands(object));
        boolean isFollowUp = index > 0 && (isOnReceiver || isOfTheClass(object));
        require(!isFollowUp || ++followUps <= MOST_FOLLOW_UPS);
        require(index == 0 || inspector.mayFollow(trial, step.move(), object, view));
        boolean isOnHashed = !isOnReceiver && outcomes.get(step.on()).isHashed();

        Probes.announce(player.roleOfSetUp);
        arguments = instance.make(step.move().arguments());
        Probes.announce(Role.OTHER);
        Comparisons.Trace ofSetUp = Comparisons.take(); // To observe the arguments forgets it.
        Snapshot[] passed = snapshots(step.move());
        if (isThorough && original == null) {
            inspector.beforeCall(this);
        }
        Probes.announce(!isFollowUp && player.trustsProbes ? Role.UNDER_TEST : Role.OTHER);
        instance.matches.clear();
        boolean mayConfigure =
                !isThorough && index > 0 && trial.setUp() != null && trial.asChain() != null;
        long inside = mayConfigure ? ObjectGraph.fingerprint(instance.receiver) : 0;
        Object result = call(operation, object);
        if (mayConfigure && inside != ObjectGraph.fingerprint(instance.receiver)) {
            player.features.add(operation.signature.hashCode(), CHANGES_THROUGH_RESULT);
        }
        if (index == 0 && thrown == null && instance.matches.size() > 1) {
            // With one answer for all, it would not matter which argument goes where.
            player.features.add(operation.signature.hashCode(), TELLS_KEYS_APART);
        }
        Probes.announce(Role.OTHER);
        if (operation.creates && player.hasOrdinaryClass()) {
            Probes.forgetWrites(); // The tests of the methods read them.
        }
        boolean failsFast = thrown instanceof ConcurrentModificationException;
        require(isOnReceiver || failsFast || !isStale(step.on(), index));

        boolean isHashed = isOnHashed || inspector.isHashed(operation, result);
        JavaType type = thrown == null ? typeOfView(operation, result) : null;
        Snapshot shown = shown(operation, result, type);
        Snapshot[] changed = snapshots(step.move());
        for (int i = 0; i < changed.length; i++) {
            changed[i] = changed[i] == null || changed[i].equals(passed[i]) ? null : changed[i];
        }
        showsHashOrder |=
                isHashed && isText(shown, operation) || isOnHashed && Form.isCursor(object);
        results.add(result);
        Comparisons.Trace trace = ofSetUp.plus(Comparisons.take());
        outcomes.add(new Run.Outcome(shown, type, Arrays.asList(changed), isHashed, trace));
    }

    private Object call(Operation operation, Object object) throws Threw {
        int blockedCalls = operation.blockedCalls;
        Object result = null;
        try {
            result = instance.call(operation, object, arguments);
        } catch (Threw threw) {
            if (threw.obstacle != null) {
                throw threw;
            }
            // An `Error` says more about the JVM than about the class.
            require(threw.thrown instanceof Exception);
            require(!(instance.makerOf(threw.thrown) != null && hasThrowingStub()));
            thrown = threw.thrown;
            if (player.hasOrdinaryClass()) {
                Probes.noteThrow();
            }
        }
        require(operation.blockedCalls == blockedCalls);
        return result;
    }

    /** That the exception of a stub comes through is no behaviour of the class. */
    private boolean hasThrowingStub() {
        return trial.arguments().stream().anyMatch(Throwing.class::isInstance);
    }

    /** What the step's own assertion is about; null if it has none. */
    private Snapshot shown(Operation operation, Object result, JavaType type) {
        if (thrown != null) {
            return new Snapshot(Snapshot.Kind.THROWN, thrown.getClass(), List.of());
        }
        if (operation.result.isVoid() || type != null && trial.uses(results.size())) {
            return null;
        }
        if (!isThorough && !Form.isValue(result)) {
            return Snapshot.OBJECT;
        }
        boolean isObservedLater = type != null && inspector.opens(type, result, instance);
        return isObservedLater ? null : Snapshot.of(result, subject, instance);
    }

    /** What a cursor does after a change behind its back is undefined, unless it fails fast. */
    private boolean isStale(int index, int now) {
        return Form.isCursor(results.get(index)) && trial.isInterrupted(index, now);
    }

    /** What is left in a result that later steps have used, if it may have changed. */
    void observeView(int index, boolean changes) {
        Object view = results.get(index);
        if (trial.uses(index)
                && !isStale(index, results.size())
                && (Form.isCursor(view) || changes || trial.setUp() == null)) {
            Snapshot shown = Snapshot.of(view, subject, instance);
            boolean isHashed = outcomes.get(index).isHashed();
            boolean isSpare = shown == Snapshot.OBJECT && player.hasOrdinaryClass();
            observations.add(
                    new Run.Observation(
                            index, null, List.of(), shown, isHashed, Comparisons.take(), isSpare));
        }
    }

    /** Of each argument that a call could change, and each callback that a query visits with. */
    private Snapshot[] snapshots(Move move) {
        Snapshot[] snapshots = new Snapshot[arguments.length];
        for (int i = 0; isThorough && i < arguments.length; i++) {
            if (move.arguments()[i] instanceof Maker maker
                    && !(maker instanceof Itself)
                    && (maker instanceof Callback callback
                            ? isVisitor(move.operation(), callback)
                            : !Form.isCursor(arguments[i]))) {
                snapshots[i] = Snapshot.of(arguments[i], subject, instance);
            }
        }
        return snapshots;
    }

    /** What any other callback is asked shows in the result or the state. */
    private static boolean isVisitor(Operation operation, Callback callback) {
        Object answer = callback.answers().get(0);
        Class<?> result = operation.result.raw();
        return result == void.class
                ? answer == null
                : result == boolean.class && answer instanceof Boolean && !operation.mutates;
    }

    /** The type under which a test could keep `result` and call it; null if there is none. */
    private JavaType typeOfView(Operation operation, Object result) {
        if (Form.isValue(result)
                || result == instance.receiver
                || instance.makerOf(result) != null) {
            return null;
        }
        if (operation.result.raw() == Object.class) {
            return operation.name().equals("clone") && isOfTheClass(result) ? subject.type : null;
        }
        return operation.result;
    }

    private boolean isOfTheClass(Object object) {
        return object.getClass() == subject.type.raw();
    }

    private boolean isText(Snapshot shown, Operation operation) {
        return shown != null
                && (shown.kind() == Snapshot.Kind.TEXT || operation.name().equals("toString"));
    }

    private boolean holdsSeveral() {
        return !player.hasOrdinaryClass() && before.size() != 0 && before.size() != 1
                || observations.stream().anyMatch(one -> one.shown().items().size() > 1);
    }
}
