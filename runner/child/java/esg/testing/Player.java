package esg.testing;

import esg.coverage.Features;
import esg.coverage.Probes;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.Form;
import esg.observation.Snapshot;
import esg.types.JavaType;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Callback;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Plays a trial as its test would run: the set-up, the steps, and a look at what they leave. */
public final class Player {
    private static final int MOST_REMEMBERED = 4000;
    private static final Run.Before NOTHING = new Run.Before(Variations.NO_STATE, List.of(), -1);

    private final Subject subject;
    private final Looks looks;
    private final Features features = new Features();
    private final Map<Recipe, Run.Before> befores = new HashMap<>();

    /** Whether the probes count. They must not where the class takes its branches at random. */
    public boolean trustsProbes = true;

    /** The calls made and the probes passed so far, as a measure of time that repeats. */
    long work;

    public Player(Subject subject, Looks looks) {
        this.subject = subject;
        this.looks = looks;
    }

    /** Null if no test can be made of the trial. */
    public Run play(Trial trial) {
        try {
            Run.Before before = before(trial.setUp());
            Probes.start(features);
            return new Playing(trial, before).run();
        } catch (Threw threw) {
            features.take();
            return null;
        } finally {
            int calls = trial.steps().size() + (trial.setUp() == null ? 0 : trial.setUp().length());
            work += Probes.stop() / 50 + calls + 10;
        }
    }

    public Run.Before before(Recipe setUp) throws Threw {
        if (setUp == null) {
            return NOTHING;
        }
        Run.Before before = befores.get(setUp);
        if (before == null) {
            if (befores.size() == MOST_REMEMBERED) {
                befores.clear();
            }
            Probes.start(features);
            before = looks.before(setUp);
            befores.put(setUp, before);
        }
        return before;
    }

    /** One trial on its way. `Threw` says that it is of no use. */
    private final class Playing {
        private final Trial trial;
        private final Run.Before before;
        private final Instance instance;
        private final List<Object> results = new ArrayList<>();
        private final List<Run.Outcome> outcomes = new ArrayList<>();
        private final List<Run.Look> taken = new ArrayList<>();

        /** Whether a step has shown an order that only hash codes decide. */
        private boolean showsHashOrder;

        private boolean changes;

        Playing(Trial trial, Run.Before before) throws Threw {
            this.trial = trial;
            this.before = before;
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
            if (Probes.isExhausted() || showsHashOrder && holdsSeveral()) {
                throw Threw.tooCostly();
            }
            Run run = new Run(trial, before, outcomes, taken, changes, null, 0);
            Behaviours.add(run, results, trustsProbes, features);
            int cost = Plainness.cost(run);
            return new Run(trial, before, outcomes, taken, changes, features.take(), cost);
        }

        private void take(Trial.Step step) throws Threw {
            int index = results.size();
            Operation operation = step.move().operation();
            boolean isOnReceiver = step.on() == Trial.RECEIVER;
            if (!isOnReceiver && outcomes.get(step.on()).type() == null || !operation.isUsable()) {
                throw Threw.tooCostly();
            }
            Object object = isOnReceiver ? instance.receiver : results.get(step.on());
            // A further call on an object of the class has tests of its own.
            boolean isUnderTest = index == 0 || !isOnReceiver && !isOfTheClass(object);
            boolean isOnHashed = !isOnReceiver && outcomes.get(step.on()).isHashed();

            Probes.announce(false);
            Object[] arguments = instance.make(step.move().arguments());
            Snapshot[] given = snapshots(step.move(), arguments);
            Probes.announce(isUnderTest && trustsProbes);
            Object result = null;
            Snapshot shown = null;
            int blockedCalls = operation.blockedCalls;
            try {
                result = instance.call(operation, object, arguments);
            } catch (Threw threw) {
                shown = thrown(threw);
            }
            if (operation.blockedCalls > blockedCalls) {
                throw Threw.tooCostly();
            }
            boolean isHashed = isOnHashed || looks.isHashed(operation, result);
            JavaType type = shown == null ? typeOfView(operation, result) : null;
            boolean isLookedAtLater = type != null && (trial.uses(index) || isOwn(type));
            if (shown == null && !operation.result.isVoid() && !isLookedAtLater) {
                shown = Snapshot.of(result, subject, instance);
            }
            Probes.announce(false);
            Snapshot[] changed = snapshots(step.move(), arguments);
            for (int i = 0; i < changed.length; i++) {
                changed[i] = changed[i] == null || changed[i].equals(given[i]) ? null : changed[i];
            }
            showsHashOrder |=
                    isHashed && isText(shown, operation) || isOnHashed && Form.isCursor(object);
            results.add(result);
            outcomes.add(new Run.Outcome(shown, type, Arrays.asList(changed), isHashed));
        }

        /** An `Error` says more about the JVM than about the class. */
        private Snapshot thrown(Threw threw) throws Threw {
            if (!Exception.class.isAssignableFrom(threw.type)) {
                throw threw;
            }
            return Snapshot.of(threw);
        }

        /** Of each argument that a call could change, or that takes note of its calls. */
        private Snapshot[] snapshots(Move move, Object[] arguments) {
            Snapshot[] snapshots = new Snapshot[arguments.length];
            for (int i = 0; i < arguments.length; i++) {
                if (move.arguments()[i] instanceof Maker maker
                        && (maker instanceof Callback || !Form.isCursor(arguments[i]))) {
                    snapshots[i] = Snapshot.of(arguments[i], subject, instance);
                }
            }
            return snapshots;
        }

        /** The type under which a test could keep `result` and call it; null if there is none. */
        private JavaType typeOfView(Operation operation, Object result) {
            if (Form.isValue(result)
                    || result == instance.receiver
                    || instance.makerOf(result) != null) {
                return null;
            }
            if (operation.result.raw() == Object.class) {
                return operation.name().equals("clone") && isOfTheClass(result)
                        ? subject.type
                        : null;
            }
            return operation.result;
        }

        private boolean isOfTheClass(Object object) {
            return object.getClass() == subject.type.raw();
        }

        private boolean isOwn(JavaType type) {
            return type.raw() == subject.type.raw() && !looks.observers.isEmpty();
        }

        private boolean isText(Snapshot shown, Operation operation) {
            return shown != null
                    && (shown.kind() == Snapshot.Kind.TEXT || operation.name().equals("toString"));
        }

        private boolean holdsSeveral() {
            return before.size() != 0 && before.size() != 1
                    || taken.stream().anyMatch(look -> look.shown().items().size() > 1);
        }

        /** The contents, which are enough after a mere query, and all else that has changed. */
        private void lookAtReceiver() {
            boolean mayChange =
                    trial.steps().stream().anyMatch(step -> step.move().operation().mutates);
            for (int at = 0; at < before.shown().size() && (at == 0 || mayChange || changes); at++) {
                Move observer = looks.observers.get(at);
                Run.Look look = looks.take(Trial.RECEIVER, instance.receiver, observer, instance);
                boolean differs = !look.shown().equals(before.shown().get(at));
                changes |= differs;
                if (at == 0 || differs) {
                    taken.add(look);
                }
            }
        }

        private void lookAtResult(int index) {
            Run.Outcome outcome = outcomes.get(index);
            Object result = results.get(index);
            if (outcome.type() != null && isOwn(outcome.type())) {
                for (Move observer : looks.observers) {
                    taken.add(looks.take(index, result, observer, instance));
                }
            } else if (trial.uses(index)
                    && (Form.isCursor(result) || changes || trial.setUp() == null)) {
                Snapshot shown = Snapshot.of(result, subject, instance);
                taken.add(new Run.Look(index, null, shown, outcome.isHashed()));
            }
        }
    }
}
