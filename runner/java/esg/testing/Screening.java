package esg.testing;

import esg.boundary.Statics;
import esg.states.Deadline;
import esg.trials.Player;
import esg.trials.Run;
import esg.trials.Trial;
import esg.trials.Vetting;
import esg.types.Operation;

import java.util.Arrays;

/** Finds out, before the search, what it must know of each member. */
public final class Screening {
    private final Player player;
    private final Repertoire repertoire;
    private final Calls calls;

    public Screening(Repertoire repertoire) {
        this.repertoire = repertoire;
        player = repertoire.player;
        calls = new Calls(repertoire);
    }

    /**
     * Finds the static fields that `member` changes, on which no test may then depend, and whether
     * it changes its object.
     */
    public void findEffects(Operation member, int count, Deadline deadline) {
        for (int draw = 0; draw < count && repertoire.canCall(member); draw++) {
            deadline.check();
            Run run = player.play(calls.first(member, repertoire.state(draw)));
            if (run != null && Statics.change() != null) {
                Vetting.of(run, player);
            }
            if (run != null && player.hasOrdinaryClass() && !member.mutates) {
                // A change inside a stream or a buffer of the JDK shows in no field that is open.
                member.mutates = run.changes() || Repertoire.changesFields(run.trial());
            }
        }
    }

    /**
     * Marks `target` if the same call does not do the same twice. Gives up the probes if it does
     * the same in different ways, as a skip list does. The first play may fill a static field.
     */
    public void findChance(Operation target, int count, Deadline deadline) {
        boolean takesSameWay = true;
        for (int draw = 0; draw < count && repertoire.canCall(target); draw++) {
            deadline.check();
            Trial trial = calls.first(target, repertoire.anyState());
            player.play(trial);
            Run one = player.play(trial), other = player.play(trial);
            if (one != null && other != null) {
                target.isRandom =
                        !one.outcomes().equals(other.outcomes())
                                || one.observations().stream()
                                        .filter(seen -> !seen.isSpare())
                                        .anyMatch(seen -> !other.observations().contains(seen));
                takesSameWay &= Arrays.equals(one.features(), other.features());
            }
        }
        player.trustsProbes &= takesSameWay || target.isRandom || player.hasOrdinaryClass();
    }
}
