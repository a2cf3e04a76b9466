package esg.testing;

import esg.boundary.Comparisons;
import esg.coverage.Probes;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Threw;
import esg.observation.Form;
import esg.observation.Snapshot;
import esg.types.JavaType;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Callback;
import esg.values.Constructed;
import esg.values.Itself;
import esg.values.Stub;
import esg.values.Told;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One trial on its way. `Threw` says that it makes no test that a person would keep. */
final class Playing {
    /** Of further calls on objects of the class. Each of those has tests of its own. */
    private static final int MOST_FOLLOW_UPS = 1;

    private final Player player;
    private final Subject subject;
    private final Looks looks;
    private final Trial trial;
    private final Run.Before before;
    private final Instance instance;
    private final List<Object> results = new ArrayList<>();
    private final List<Run.Outcome> outcomes = new ArrayList<>();
    private final List<Run.Look> taken = new ArrayList<>();

    /**
     * What each object that was made for a call showed before the first step that could reach it.
     */
    private final Map<Maker, List<Run.Look>> given = new LinkedHashMap<>();

    /** Whether a step has shown an order that only hash codes decide. */
    private boolean showsHashOrder;

    private boolean changes;
    private int followUps;

    Playing(Player player, Trial trial, Run.Before before) throws Threw {
        this.player = player;
        this.trial = trial;
        this.before = before;
        subject = player.subject;
        looks = player.looks;
        Comparisons.take();
        instance = trial.setUp() == null ? new Instance() : new Instance(trial.setUp());
    }

    Run run() throws Threw {
        for (Trial.Step step : trial.steps()) {
            take(step);
        }
        Probes.announce(false);
        lookAtReceiver();
        for (int at = 0; at < results.size(); at++) {
            lookAtResult(at);
        }
        if (looks.properties != null) {
            lookAtChanges();
        }
        require(!Probes.isExhausted() && !(showsHashOrder && holdsSeveral()));
        Run run = new Run(trial, before, outcomes, taken, changes, null, 0);
        player.behaviours.add(run, results, player.trustsProbes);
        int cost = Plainness.cost(run);
        return new Run(trial, before, outcomes, taken, changes, player.features.take(), cost);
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
        require(operation.isUsable() && (isOnReceiver || outcomes.get(step.on()).type() != null));
        require(index == 0 || !outcomes.get(index - 1).threw());
        Object object = isOnReceiver ? instance.receiver : results.get(step.on());
        boolean isFollowUp = index > 0 && (isOnReceiver || isOfTheClass(object));
        require(!isFollowUp || ++followUps <= MOST_FOLLOW_UPS && !makesEmpty(trial.call()));
        require(index == 0 || looks.properties == null || isWorthAStep(operation, step.on()));
        boolean isOnHashed = !isOnReceiver && outcomes.get(step.on()).isHashed();

        Probes.announce(false);
        Object[] arguments = instance.make(step.move().arguments());
        Snapshot[] passed = snapshots(step.move(), arguments);
        for (Maker maker : looks.properties == null ? List.<Maker>of() : instance.made().keySet()) {
            given.computeIfAbsent(maker, this::lookAtMade);
        }
        Probes.announce(!isFollowUp && player.trustsProbes);
        Object result = null;
        Snapshot shown = null;
        int blockedCalls = operation.blockedCalls;
        try {
            result = instance.call(operation, object, arguments);
        } catch (Threw threw) {
            if (threw.obstacle != null) {
                throw threw;
            }
            if (threw.unforeseenNull != null && looks.properties != null) {
                player.blameNull(trial, threw.unforeseenNull);
                throw threw;
            }
            // An `Error` says more about the JVM than about the class.
            require(Exception.class.isAssignableFrom(threw.type));
            shown = Snapshot.of(threw);
        }
        require(operation.blockedCalls == blockedCalls);
        boolean failsFast = shown != null && shown.value() == ConcurrentModificationException.class;
        require(isOnReceiver || failsFast || !isStale(step.on(), index));

        boolean isHashed = isOnHashed || looks.isHashed(operation, result);
        JavaType type = shown == null ? typeOfView(operation, result) : null;
        boolean isLookedAtLater =
                type != null && (trial.uses(index) || isOwn(type) || hasProperties(type, result));
        if (shown == null && !operation.result.isVoid() && !isLookedAtLater) {
            shown = Snapshot.of(result, subject, instance);
        }
        Probes.announce(false);
        Snapshot[] changed = snapshots(step.move(), arguments);
        for (int i = 0; i < changed.length; i++) {
            changed[i] = changed[i] == null || changed[i].equals(passed[i]) ? null : changed[i];
        }
        showsHashOrder |=
                isHashed && isText(shown, operation) || isOnHashed && Form.isCursor(object);
        results.add(result);
        outcomes.add(
                new Run.Outcome(shown, type, Arrays.asList(changed), isHashed, Comparisons.take()));
    }

    /** The getters of a result are asserted anyway. */
    private boolean isWorthAStep(Operation operation, int on) {
        JavaType type = on == Trial.RECEIVER ? null : outcomes.get(on).type();
        return !operation.name().equals("hashCode")
                && (type == null || !looks.properties.shows(type, operation));
    }

    /** The tests of other targets start from such an object anyway. */
    private boolean makesEmpty(Move move) {
        return looks.properties == null
                && move.operation().creates
                && Arrays.stream(move.arguments()).allMatch(Form::isValue);
    }

    /** What a cursor does after a change behind its back is undefined, unless it fails fast. */
    private boolean isStale(int index, int now) {
        return Form.isCursor(results.get(index)) && trial.isInterrupted(index, now);
    }

    /** Of each argument that a call could change, and each callback that a query visits with. */
    private Snapshot[] snapshots(Move move, Object[] arguments) {
        Snapshot[] snapshots = new Snapshot[arguments.length];
        for (int i = 0; i < arguments.length; i++) {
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

    private boolean isOwn(JavaType type) {
        return type.raw() == subject.type.raw() && !looks.observers.isEmpty();
    }

    private boolean hasProperties(JavaType type, Object result) {
        return looks.properties != null && looks.properties.opens(type, result, instance);
    }

    private boolean isText(Snapshot shown, Operation operation) {
        return shown != null
                && (shown.kind() == Snapshot.Kind.TEXT || operation.name().equals("toString"));
    }

    private boolean holdsSeveral() {
        return looks.properties == null && before.size() != 0 && before.size() != 1
                || taken.stream().anyMatch(look -> look.shown().items().size() > 1);
    }

    /**
     * The contents, which are enough after a mere query, and all else that has changed. If they are
     * too many to list, all else.
     */
    private void lookAtReceiver() {
        boolean mayChange =
                trial.steps().stream().anyMatch(step -> step.move().operation().mutates);
        boolean isUnseen = false;
        for (int at = 0; at < before.shown().size() && (at == 0 || mayChange || changes); at++) {
            Move observer = looks.observers.get(at);
            Run.Look look = looks.take(Trial.RECEIVER, instance.receiver, observer, instance);
            boolean differs = !look.shown().equals(before.shown().get(at));
            changes |= differs;
            isUnseen |= at == 0 && look.shown() == Snapshot.OBJECT;
            if (at == 0 || differs || isUnseen) {
                taken.add(look);
            }
        }
        for (Move observer : isUnseen && mayChange ? looks.spare : List.<Move>of()) {
            taken.add(looks.take(Trial.RECEIVER, instance.receiver, observer, instance));
        }
    }

    /** What has changed in an ordinary receiver and in the arguments, and what stubs were told. */
    private void lookAtChanges() {
        if (trial.setUp() != null) {
            changes |= addChanged(before.properties(), looks.properties.ofReceiver(instance));
        }
        given.forEach((maker, old) -> addChanged(old, lookAtMade(maker)));
        boolean listens =
                instance.made().keySet().stream()
                        .anyMatch(one -> one instanceof Stub stub && stub.listens());
        if (listens || !instance.told.isEmpty()) {
            JavaType type = JavaType.of(List.class);
            taken.addAll(
                    looks.properties.of(
                            Trial.RECEIVER, List.of(new Told()), instance.told, type, instance));
        }
    }

    private boolean addChanged(List<Run.Look> old, List<Run.Look> now) {
        List<Run.Look> changed = new ArrayList<>(now);
        changed.removeIf(look -> old.stream().anyMatch(look::isAlike));
        return taken.addAll(Properties.telling(changed));
    }

    private List<Run.Look> lookAtMade(Maker maker) {
        Object object = instance.made().get(maker);
        if (!(maker instanceof Constructed made) || object == null || object == instance.receiver) {
            return List.of();
        }
        JavaType type = made.creation().result();
        boolean isUsedUp = Form.isCursor(object) && !looks.properties.opens(type);
        return isUsedUp
                ? List.of()
                : looks.properties.of(Trial.RECEIVER, List.of(maker), object, type, instance);
    }

    private void lookAtResult(int index) {
        Run.Outcome outcome = outcomes.get(index);
        Object result = results.get(index);
        if (outcome.type() != null && isOwn(outcome.type())) {
            for (Move observer : looks.observers) {
                taken.add(looks.take(index, result, observer, instance));
            }
        } else if (outcome.type() != null && hasProperties(outcome.type(), result)) {
            taken.addAll(
                    Properties.telling(
                            looks.properties.of(
                                    index, List.of(), result, outcome.type(), instance)));
        } else if (trial.uses(index)
                && !isStale(index, results.size())
                && (Form.isCursor(result) || changes || trial.setUp() == null)) {
            Snapshot shown = Snapshot.of(result, subject, instance);
            taken.add(
                    new Run.Look(
                            index, null, List.of(), shown, outcome.isHashed(), Comparisons.take()));
        }
    }
}
