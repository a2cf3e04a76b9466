package esg.testing;

import esg.boundary.Statics;
import esg.observation.State;
import esg.states.Deadline;
import esg.types.Operation;
import esg.values.Arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
            for (int i = 0; i < (isFresh ? 3 * VARIATIONS : VARIATIONS); i++) {
                Run other = Arguments.pick(kept, random);
                boolean borrows = other.trial().setUp() != null && random.nextBoolean();
                Trial trial = variations.of(run, borrows ? other.before().state() : anyState());
                player.work++;
                Run varied = trial == run.trial() ? null : consider(trial);
                // Some features are two changes away from any run that is kept.
                run = varied != null && random.nextInt(8) == 0 ? varied : run;
            }
        }
        return plainest.size() > known;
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
        if (run != null && isAnImprovement(run)) {
            run = Vetting.of(run, player);
        }
        int known = plainest.size();
        for (int feature : run == null ? new int[0] : run.features()) {
            plainest.merge(feature, run, Explorer::plainer);
        }
        if (plainest.size() > known) {
            fresh.add(run);
        }
        return run;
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
