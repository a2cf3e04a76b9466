package esg.testing;

import esg.boundary.Answers;
import esg.boundary.Boundary;
import esg.boundary.Comparisons;
import esg.boundary.Crossing;
import esg.boundary.Statics;
import esg.boundary.World;
import esg.execution.Instance;
import esg.observation.Snapshot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Plays a trial in each world that would answer it otherwise, and keeps what holds in all. */
final class Vetting {
    private final Trial trial;
    private final Player player;
    private Run common;

    private Vetting(Trial trial, Player player) {
        this.trial = trial;
        this.player = player;
    }

    /** Null if no test can be made of what is left. */
    static Run of(Run run, Player player) {
        Comparisons.isOn = true;
        try {
            return new Vetting(run.trial(), player).vet();
        } finally {
            Comparisons.isOn = false;
        }
    }

    private Run vet() {
        common = player.play(trial);
        Statics.Change change = common == null ? null : Statics.change();
        if (change != null) {
            repeat(change);
        }
        Map<World, Crossing> worlds = new LinkedHashMap<>();
        Boundary.addOtherWorlds(worlds);
        try {
            for (World world : worlds.keySet()) {
                if (common != null) {
                    Answers.enter(world);
                    keepCommon(player.play(trial), world, worlds.get(world));
                }
            }
        } finally {
            if (!worlds.isEmpty()) {
                Answers.enter(World.USUAL);
            }
        }
        return common;
    }

    /** As when the test runs a second time in one JVM. */
    private void repeat(Statics.Change change) {
        Instance.keepsStatics = true;
        Run again;
        try {
            again = player.play(trial);
        } finally {
            Instance.keepsStatics = false;
        }
        boolean tookAnotherWay = again != null && !traces(again).equals(traces(common));
        Crossing setting = Statics.judge(change, tookAnotherWay);
        if (setting != null) {
            reject(setting);
            return;
        }
        keepCommon(again, World.USUAL, Statics.blame(change));
        player.play(trial); // Now the boundary knows which fields count.
    }

    private static List<Comparisons.Trace> traces(Run run) {
        List<Comparisons.Trace> traces = new ArrayList<>();
        run.outcomes().forEach(outcome -> traces.add(outcome.trace()));
        run.looks().forEach(look -> traces.add(look.trace()));
        return traces;
    }

    private void keepCommon(Run other, World world, Crossing cause) {
        List<Run.Outcome> outcomes = new ArrayList<>();
        for (int at = 0; other != null && at < common.outcomes().size(); at++) {
            outcomes.add(commonTo(common.outcomes().get(at), other.outcomes().get(at), world));
        }
        if (other == null || outcomes.contains(null)) {
            reject(cause);
            return;
        }
        List<Run.Look> looks = new ArrayList<>(common.looks());
        looks.removeIf(look -> other.looks().stream().noneMatch(one -> agree(look, one, world)));
        if (!outcomes.equals(common.outcomes()) || looks.size() < common.looks().size()) {
            player.blame(trial, cause);
        }
        common =
                new Run(
                        trial,
                        common.before(),
                        outcomes,
                        looks,
                        common.changes(),
                        common.features(),
                        common.cost());
    }

    /** A call that changes its object is worth a test even if its result cannot be asserted. */
    private Run.Outcome commonTo(Run.Outcome usual, Run.Outcome other, World world) {
        if (!world.agrees(usual.trace(), other.trace())
                || !usual.arguments().equals(other.arguments())) {
            return null;
        }
        if (areAlike(usual.result(), other.result(), usual.isHashed())) {
            return usual;
        }
        if (usual.threw() || other.threw() || !common.changes()) {
            return null;
        }
        return new Run.Outcome(null, null, usual.arguments(), usual.isHashed(), usual.trace());
    }

    private static boolean agree(Run.Look usual, Run.Look other, World world) {
        return usual.on() == other.on()
                && Objects.equals(usual.observer(), other.observer())
                && areAlike(usual.shown(), other.shown(), usual.isHashed())
                && world.agrees(usual.trace(), other.trace());
    }

    /** The items of a hash container are asserted in any order. */
    private static boolean areAlike(Snapshot one, Snapshot other, boolean isHashed) {
        if (isHashed && one != null && other != null && !one.items().isEmpty()) {
            return one.items().size() == other.items().size()
                    && one.items().containsAll(other.items());
        }
        return Objects.equals(one, other);
    }

    private void reject(Crossing cause) {
        player.blame(trial, cause);
        common = null;
    }
}
