package esg.trials;

import esg.boundary.Boundary;
import esg.boundary.Crossing;
import esg.coverage.Faults;
import esg.coverage.Features;
import esg.coverage.Operands;
import esg.coverage.Probes;
import esg.execution.Guard;
import esg.execution.Instance;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.State;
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
    /**
     * A trial that has been played with nothing observed, which is several times faster.
     *
     * @param faults those that it comes past
     * @param distance from another outcome at the site that the search aims at
     */
    public record Sketch(Run run, int[] faults, double distance) {}

    private static final String ON_NULL = "it fails on a null ";
    private static final Pattern NULL_FIELD = Pattern.compile("\"this\\.(\\w+)\" is null");

    private static final int MOST_REMEMBERED = 4000, PROBES_A_CALL = 50, CALLS_A_TRIAL = 10;
    private static final Run.Before NOTHING = new Run.Before(Pool.NO_STATE, List.of(), -1);

    public final Subject subject;
    final Inspector inspector;
    final Features features = new Features();
    final Behaviours behaviours;
    private final Map<Recipe, Run.Before> befores = new HashMap<>();

    /** For a target, why a trial of it has given no test. */
    public final Map<Operation, String> reasons = new HashMap<>();

    /** The targets that have themselves reached the world. */
    private final Set<Operation> blamed = new HashSet<>();

    /** The targets that have returned at least once. */
    private final Set<Operation> working = new HashSet<>();

    /** Whether the probes count. They must not where the class takes its branches at random. */
    public boolean trustsProbes = true;

    /** A fault in the set-up is worth a test only if the whole class is under test. */
    final Probes.Role roleOfSetUp;

    private long work;

    public Player(Subject subject, Inspector inspector, boolean testsWholeClass) {
        this.subject = subject;
        this.inspector = inspector;
        roleOfSetUp = testsWholeClass ? Probes.Role.SET_UP : Probes.Role.OTHER;
        behaviours = new Behaviours(subject, features);
    }

    /** From now on a run has only the features and the assertions that a short suite needs. */
    public void beBrief() {
        features.ignoresNuances = true;
    }

    public boolean isBrief() {
        return features.ignoresNuances;
    }

    /** Whether it is no container. Only then does the search go by faults. */
    public boolean hasOrdinaryClass() {
        return inspector instanceof PropertyInspector;
    }

    /** The calls made and the probes passed so far, as a measure of time that repeats. */
    public long work() {
        return work + Guard.calls();
    }

    /** Null if no test can be made of the trial. */
    public Run play(Trial trial) {
        try {
            Run run = play(trial, before(trial.setUp()), true, null);
            return run != null && hasOrdinaryClass() && isIdle(run) ? null : run;
        } catch (Threw threw) {
            return failed(trial, threw);
        }
    }

    /** Whether all that it shows comes from a second call, which would give the same by itself. */
    private boolean isIdle(Run run) {
        Trial trial = run.trial();
        if (trial.setUp() == null
                || trial.steps().size() != 2
                || trial.uses(0)
                || run.changes()
                || run.outcomes().get(0).showsSomething()) {
            return false;
        }
        Run alone = play(trial.without(0), run.before(), true, null);
        return alone != null && run.outcomes().get(1).hasResultOf(alone.outcomes().get(0));
    }

    /** With the fault that is active. Null if the assertion of a step would fail. */
    Run replay(Run run) {
        return play(run.trial(), run.before(), true, run);
    }

    /** Null if no test can be made of the trial. */
    public Sketch sketch(Trial trial) {
        Recipe setUp = trial.setUp();
        State state = setUp == null ? Pool.NO_STATE : new State(setUp, Pool.NO_STATE.landmarks());
        Run run = play(trial, new Run.Before(state, List.of(), -1), false, null);
        return run == null ? null : new Sketch(run, Faults.takePassed(), Operands.takeDistance());
    }

    private Run play(Trial trial, Run.Before before, boolean isThorough, Run original) {
        Probes.start(features, !isThorough);
        try {
            return new Playing(this, trial, before, isThorough, original).run();
        } catch (Threw threw) {
            return failed(trial, threw);
        } finally {
            work += Probes.stop() / PROBES_A_CALL + CALLS_A_TRIAL;
        }
    }

    private Run failed(Trial trial, Threw threw) {
        features.take();
        if (threw.obstacle != null && !Faults.isAnyActive()) {
            blame(trial, threw.obstacle);
        }
        return null;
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
        Operation target = trial.call().operation();
        if (trial.steps().size() == 1
                && !working.contains(target)
                && !Arrays.asList(trial.call().arguments()).contains(null)) {
            Matcher field = NULL_FIELD.matcher(message);
            String cause =
                    field.find() ? "in the field " + field.group(1) : "that it does not check for";
            reasons.putIfAbsent(target, ON_NULL + cause);
        }
    }

    /** A null is then no reason for it to have no test. */
    void noteWorking(Operation target) {
        if (working.add(target)) {
            reasons.computeIfPresent(target, (key, old) -> old.startsWith(ON_NULL) ? null : old);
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
            Probes.start(features, false);
            try {
                before = inspector.before(setUp);
            } finally {
                Probes.stop();
            }
            befores.put(setUp, before);
        }
        return before;
    }
}
