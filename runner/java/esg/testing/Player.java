package esg.testing;

import esg.boundary.Boundary;
import esg.boundary.Crossing;
import esg.coverage.Faults;
import esg.coverage.Features;
import esg.coverage.Probes;
import esg.execution.Instance;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Pool;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Plays a trial as its test would run: the set-up, the steps, and a look at what they leave. */
public final class Player {
    private static final Pattern NULL_FIELD = Pattern.compile("\"this\\.(\\w+)\" is null");

    private static final int MOST_REMEMBERED = 4000;
    private static final Run.Before NOTHING =
            new Run.Before(Pool.NO_STATE, List.of(), List.of(), -1);

    final Subject subject;
    public final Looks looks;
    final Features features = new Features();
    final Behaviours behaviours;
    private final Map<Recipe, Run.Before> befores = new HashMap<>();

    /** For a target, why a trial of it has given no test. */
    public final Map<Operation, String> reasons = new HashMap<>();

    /** The targets that have themselves reached the world. */
    private final Set<Operation> blamed = new HashSet<>();

    /** Whether the probes count. They must not where the class takes its branches at random. */
    public boolean trustsProbes = true;

    /** The calls made and the probes passed so far, as a measure of time that repeats. */
    long work;

    public Player(Subject subject, Looks looks) {
        this.subject = subject;
        this.looks = looks;
        behaviours = new Behaviours(subject, features);
    }

    /** Null if no test can be made of the trial. */
    public Run play(Trial trial) {
        try {
            Run.Before before = before(trial.setUp());
            Probes.start(features);
            return new Playing(this, trial, before).run();
        } catch (Threw threw) {
            features.take();
            if (threw.obstacle != null && !Faults.isAnyActive()) {
                blame(trial, threw.obstacle);
            }
            return null;
        } finally {
            int calls = trial.steps().size() + (trial.setUp() == null ? 0 : trial.setUp().length());
            work += Probes.stop() / 50 + calls + 10;
        }
    }

    /** A longer trial says less about its target. */
    void blame(Trial trial, Crossing crossing) {
        if (trial.steps().size() > 1) {
            return;
        }
        Operation target = trial.call().operation();
        if (blamed.contains(target)) {
            return;
        }
        if (crossing.equals(target.obstacle) || !isInSetUp(trial, crossing)) {
            reasons.put(target, "it " + crossing);
            blamed.add(target);
        } else {
            reasons.putIfAbsent(target, "making its object " + crossing);
        }
    }

    /** A test of a `NullPointerException` that nobody has meant would pin an accident. */
    void blameNull(Trial trial, String message) {
        Matcher field = NULL_FIELD.matcher(message);
        if (trial.steps().size() == 1
                && !Faults.isAnyActive()
                && !Arrays.asList(trial.call().arguments()).contains(null)) {
            String cause =
                    field.find() ? "in the field " + field.group(1) : "that it does not check for";
            reasons.putIfAbsent(trial.call().operation(), "it fails on a null " + cause);
        }
    }

    private static boolean isInSetUp(Trial trial, Crossing crossing) {
        try {
            return trial.setUp() != null
                    && new Instance(trial.setUp()).receiver != null
                    && Boundary.hasAnswered(crossing.contact());
        } catch (Threw threw) {
            return true;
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
            try {
                before = looks.before(setUp);
            } finally {
                Probes.stop();
            }
            befores.put(setUp, before);
        }
        return before;
    }
}
