package esg.testing;

import esg.coverage.Constants;
import esg.coverage.Operands;
import esg.states.Deadline;
import esg.trials.Noticing;
import esg.trials.Plainness;
import esg.trials.Player;
import esg.trials.Run;
import esg.trials.Trial;
import esg.trials.Vetting;
import esg.types.JavaType;
import esg.types.Operation;
import esg.values.Arguments;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Looks for trials that show something new, by varying those that did.
 *
 * <p>For an ordinary class, a trial is first only sketched. It is a lead if it gets somewhere new,
 * and it is played in full if it is a lead, or comes past a fault that no test notices yet.
 */
public final class Explorer {
    /** The variations of one run that are tried in a row, and those aimed at one site. */
    private static final int VARIATIONS = 12, AIMED_VARIATIONS = 40;

    /** In plainness: about two more calls. */
    private static final int MOST_GROWTH = 40;

    /** What a sketch leaves out may be new too, so one in so many is played in full. */
    private static final int SAMPLING = 40;

    private static final int LONG_TEXT = 30;

    final Player player;
    final Repertoire repertoire;
    private final Calls calls;
    private final Variations variations;
    private final Random random;
    private final Archive tests = new Archive(), leads;
    private final Frontier frontier;
    private final Deadline deadline;

    /** The work before the search, and the part of it since that has gone into full plays. */
    private final long start;

    private long thoroughWork;

    public final Known known;

    /** Runs with a new feature, which are varied before most others. */
    private final List<Run> fresh = new ArrayList<>();

    /** The targets on whose result each method has been tried. */
    private final Set<Operation> followed = new HashSet<>();

    public Explorer(Repertoire repertoire, Deadline deadline) {
        this.repertoire = repertoire;
        player = repertoire.player;
        known = new Known(player);
        calls = new Calls(repertoire);
        variations = new Variations(repertoire);
        random = repertoire.random;
        this.deadline = deadline;
        start = player.work();
        leads = player.hasOrdinaryClass() ? new Archive() : tests;
        frontier = new Frontier(fault -> tests.has(~fault), random);
    }

    /** Calls `target` in `count` states: the first ones, and as many at random. */
    public void tryOut(Operation target, int count) {
        for (int draw = 0; draw < count && repertoire.canCall(target); draw++) {
            int next = draw / 2 / (1 + target.arity());
            consider(
                    calls.first(
                            target,
                            draw % 2 == 0 ? repertoire.state(next) : repertoire.anyState()));
        }
    }

    /**
     * Whether a test could be made of it. A trial of the user's suite may be the only one to notice
     * a fault, so each is tried. One that gives no test is tried with shorter texts, as it may be
     * too costly.
     */
    public boolean adopt(Trial trial) {
        Player.Sketch sketch = consider(trial);
        Run run = sketch == null ? null : player.play(trial);
        if (run != null) {
            keep(Noticing.withAll(run, fault -> !tests.has(~fault), player));
        }
        Trial shorter = run == null ? trial.rewritten(Explorer::halved) : trial;
        return run != null || !shorter.arguments().equals(trial.arguments()) && adopt(shorter);
    }

    private static Object halved(Object argument) {
        return argument instanceof String text && text.length() > LONG_TEXT
                ? text.substring(0, text.length() / 2)
                : argument;
    }

    /** Varies the runs that are kept, for about `work` calls. Whether a test shows more now. */
    public boolean vary(long work) {
        int features = tests.size();
        long end = player.work() + work;
        repertoire.review();
        List<Run> parents = leads.runs(), best = tests.runs();
        for (long idle = 0; player.work() + idle < end && !parents.isEmpty(); idle += VARIATIONS) {
            int choice = player.hasOrdinaryClass() ? random.nextInt(12) : 0;
            Frontier.Site site = choice >= 8 ? frontier.next() : null;
            if (site != null) {
                aimAt(site, parents);
            } else if (choice == 7) {
                tryOut(repertoire.anyTarget(), VARIATIONS);
            } else if (choice < 5 && !fresh.isEmpty()) {
                vary(fresh.remove(fresh.size() - 1), true, parents);
            } else {
                boolean takesBest = choice % 2 == 1 && !best.isEmpty();
                vary(Arguments.pick(takesBest ? best : parents, random), false, parents);
            }
        }
        return tests.size() > features;
    }

    private void vary(Run start, boolean isFresh, List<Run> others) {
        Run run = start;
        JavaType result = run.outcomes().get(0).type();
        boolean givesOther = result != null && result.raw() != player.subject.type.raw();
        if (givesOther
                && player.hasOrdinaryClass()
                && followed.add(run.trial().call().operation())) {
            variations.followUpsOf(run).forEach(this::consider);
        }
        List<List<Object>> operands = operandsOf(run);
        for (int i = 0; i < (isFresh ? 3 * VARIATIONS + operands.size() : VARIATIONS); i++) {
            Player.Sketch varied = considerVariation(run, operands, others);
            // Some features are two changes away from any run that is kept.
            run = mayGoOnFrom(varied, start, 8) ? varied.run() : run;
        }
    }

    /**
     * Goes on from each variation that reaches the site with operands that are no farther apart.
     */
    private void aimAt(Frontier.Site site, List<Run> others) {
        Operands.aim = site.number;
        Run start = site.start();
        Player.Sketch nearest = player.sketch(start.trial());
        List<List<Object>> operands = nearest == null ? null : operandsOf(nearest.run());
        for (int i = 0; i < AIMED_VARIATIONS && nearest != null; i++) {
            Player.Sketch varied = considerVariation(nearest.run(), operands, others);
            double gain = varied == null ? -1 : nearest.distance() - varied.distance();
            if (gain > 0 || gain == 0 && mayGoOnFrom(varied, start, 3)) {
                nearest = varied;
                operands = operandsOf(nearest.run());
            }
            if (gain > 0) {
                site.offer(nearest.run());
            }
        }
        Operands.aim = Operands.NO_SITE;
    }

    /** One time in `odds`, unless it has grown much. */
    private boolean mayGoOnFrom(Player.Sketch varied, Run start, int odds) {
        return varied != null
                && random.nextInt(odds) == 0
                && Plainness.cost(varied.run().trial())
                        <= Plainness.cost(start.trial()) + MOST_GROWTH;
    }

    private List<List<Object>> operandsOf(Run run) {
        return repertoire.arguments.pool != null
                ? Operands.of(() -> player.sketch(run.trial()))
                : List.of();
    }

    private Player.Sketch considerVariation(Run run, List<List<Object>> pairs, List<Run> others) {
        Trial trial = variations.of(run, pairs, Arguments.pick(others, random));
        return trial == run.trial() ? null : consider(trial);
    }

    private Player.Sketch consider(Trial trial) {
        deadline.check();
        if (!player.hasOrdinaryClass()) {
            Run run = player.play(trial);
            keep(run);
            return run == null ? null : new Player.Sketch(run, new int[0], 0);
        }
        Player.Sketch sketch = player.sketch(trial);
        if (sketch == null) {
            return null;
        }
        boolean isLead = leads.isImprovedBy(sketch.run());
        boolean isNew = isLead && leads.add(sketch.run());
        if (isNew) {
            fresh.add(sketch.run());
            repertoire.learnFrom(sketch.run());
        }
        if (repertoire.isTarget(trial.call().operation())) {
            int[] faults =
                    frontier.faultsToTry(sketch, isNew, 3 * thoroughWork > player.work() - start);
            if (isLead || faults.length > 0 || random.nextInt(SAMPLING) == 0) {
                long before = player.work();
                keep(Noticing.with(player.play(trial), faults, player));
                thoroughWork += player.work() - before;
            }
        }
        return sketch;
    }

    private void keep(Run run) {
        if (run != null && repertoire.isTarget(run.trial().call().operation())) {
            Run vetted = tests.isImprovedBy(run) ? Vetting.of(run, player) : null;
            if (vetted != null && tests.add(vetted)) {
                fresh.add(vetted);
                vetted.texts().forEach(Constants.GIVEN::add);
            }
        }
    }

    /** Each run that is the plainest for some feature. */
    List<Run> kept() {
        return tests.runs();
    }
}
