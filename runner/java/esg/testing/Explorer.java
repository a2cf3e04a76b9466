package esg.testing;

import esg.boundary.Statics;
import esg.coverage.Operands;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.State;
import esg.states.Deadline;
import esg.types.Operation;
import esg.values.Arguments;
import esg.values.Pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Looks for trials that show something new, and keeps the plainest run for each feature. */
public final class Explorer {
    /** The variations of one run that are tried in a row. */
    private static final int VARIATIONS = 12;

    private final Player player;
    private final Variations variations;
    private final Random random;
    private final Deadline deadline;
    private final List<State> states;
    private final Map<Integer, Run> plainest = new LinkedHashMap<>();

    /** For each fault that no run notices yet, how many have been tried. */
    private final Map<Integer, Integer> attempts = new HashMap<>();

    /** Runs with a new feature, which are varied before all others. */
    private final List<Run> fresh = new ArrayList<>();

    public Explorer(
            Player player,
            Variations variations,
            List<State> states,
            Random random,
            Deadline deadline) {
        this.player = player;
        this.variations = variations;
        this.states = states;
        this.random = random;
        this.deadline = deadline;
    }

    /**
     * Marks `target` if the same call does not do the same twice. Gives up the probes if it does
     * the same in different ways, as a skip list does. The first play may fill a static field.
     */
    public void screen(Operation target, int count) {
        boolean takesSameWay = true;
        for (int draw = 0; draw < count && target.isUsable(); draw++) {
            deadline.check();
            Trial trial = variations.first(target, anyState());
            player.play(trial);
            Run one = player.play(trial), other = player.play(trial);
            if (one != null && other != null) {
                target.isRandom =
                        !one.outcomes().equals(other.outcomes())
                                || !one.looks().equals(other.looks());
                takesSameWay &= Arrays.equals(one.features(), other.features());
            }
        }
        player.trustsProbes &= takesSameWay || target.isRandom;
    }

    /** Finds the static fields that `member` changes, on which no test may then depend. */
    public void findSettings(Operation member, int count) {
        for (int draw = 0; draw < count && member.isUsable(); draw++) {
            deadline.check();
            Run run = player.play(variations.first(member, states.get(draw % states.size())));
            if (run != null && Statics.change() != null) {
                Vetting.of(run, player);
            }
        }
    }

    /** Calls `target` in `count` states: the first ones, and as many at random. */
    public void tryOut(Operation target, int count) {
        for (int draw = 0; draw < count && target.isUsable(); draw++) {
            State state =
                    draw % 2 == 0
                            ? states.get(draw / 2 / (1 + target.arity()) % states.size())
                            : anyState();
            consider(variations.first(target, state));
        }
    }

    /** Varies the runs that are kept, for about `work` calls. Whether one showed something new. */
    public boolean vary(long work) {
        int known = plainest.size();
        long end = player.work + work;
        List<Run> kept = kept();
        while (player.work < end && !kept.isEmpty()) {
            boolean isFresh = !fresh.isEmpty();
            Run run = isFresh ? fresh.remove(fresh.size() - 1) : Arguments.pick(kept, random);
            Trial first = run.trial();
            List<List<Object>> operands =
                    variations.searchesValues() ? Operands.of(() -> player.play(first)) : List.of();
            for (int i = 0; i < (isFresh ? 3 * VARIATIONS + operands.size() : VARIATIONS); i++) {
                Trial trial = varied(run, operands, kept);
                player.work++;
                Run varied = trial == run.trial() ? null : consider(trial);
                // Some features are two changes away from any run that is kept.
                run = varied != null && random.nextInt(8) == 0 ? varied : run;
            }
        }
        return plainest.size() > known;
    }

    private Trial varied(Run run, List<List<Object>> operands, List<Run> kept) {
        int choice = random.nextInt(player.looks.properties == null ? 40 : 10);
        if (choice < 3 && !operands.isEmpty()) {
            // The last comparisons are the likeliest to have turned the trial away.
            int fromEnd = random.nextInt(1 + random.nextInt(operands.size()));
            return new Tweaks(random)
                    .towards(run.trial(), operands.get(operands.size() - 1 - fromEnd));
        }
        if (choice < 7 && variations.searchesValues()) {
            return choice < 5 ? new Tweaks(random).atRandom(run.trial()) : variations.redrawn(run);
        }
        Run other = Arguments.pick(kept, random);
        boolean borrows = other.trial().setUp() != null && random.nextBoolean();
        return variations.of(run, borrows ? other.before().state() : anyState());
    }

    /** Each run that is the plainest for some feature. */
    public List<Run> kept() {
        Set<Run> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return plainest.values().stream().filter(seen::add).toList();
    }

    private State anyState() {
        return Arguments.pick(states, random);
    }

    private Run consider(Trial trial) {
        deadline.check();
        Run run = player.play(trial);
        if (run != null
                && player.looks.properties != null
                && (isAnImprovement(run) || random.nextInt(6) == 0)) {
            run = Noticing.with(run, unnoticedFaults(run), player);
        }
        if (run != null && isAnImprovement(run)) {
            run = Vetting.of(run, player);
        }
        int known = plainest.size();
        for (int feature : run == null ? new int[0] : run.features()) {
            plainest.merge(feature, run, Explorer::plainer);
        }
        if (plainest.size() > known) {
            fresh.add(run);
            addState(player.looks.properties == null ? null : variations.stateAfter(run));
        }
        return run;
    }

    /** A fault that many runs have failed to notice may make no difference at all. */
    private List<Integer> unnoticedFaults(Run run) {
        List<Integer> faults = new ArrayList<>(Noticing.passedBy(run, player));
        faults.removeIf(
                fault ->
                        plainest.containsKey(~fault)
                                || random.nextInt(1 + attempts.getOrDefault(fault, 0) / 8) > 0);
        faults.forEach(fault -> attempts.merge(fault, 1, Integer::sum));
        return faults;
    }

    private void addState(Recipe recipe) {
        try {
            if (recipe != null && states.get(0) != Pool.NO_STATE) {
                states.add(player.before(recipe).state());
            }
        } catch (Threw threw) {
            // It gives null, say, which is no object.
        }
    }

    private boolean isAnImprovement(Run run) {
        for (int feature : run.features()) {
            Run old = plainest.get(feature);
            if (old == null || run.cost() < old.cost()) {
                return true;
            }
        }
        return false;
    }

    private static Run plainer(Run old, Run rival) {
        return rival.cost() < old.cost() ? rival : old;
    }
}
