package esg.trials;

import esg.boundary.Answers;
import esg.boundary.Boundary;
import esg.boundary.Comparisons;
import esg.boundary.Crossing;
import esg.boundary.Statics;
import esg.boundary.World;
import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.values.Sibling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Plays a trial in each world that would answer it otherwise, and keeps what holds in all. */
public final class Vetting {
    private final Trial trial;
    private final Player player;
    private Run common;

    private Vetting(Trial trial, Player player) {
        this.trial = trial;
        this.player = player;
    }

    /** Null if no test can be made of what is left. */
    public static Run of(Run run, Player player) {
        return of(run.trial(), Noticing.faultsIn(Arrays.stream(run.features())), player);
    }

    /** The run has a feature for each of `faults` that it still notices. */
    public static Run of(Trial trial, int[] faults, Player player) {
        Run vetted;
        Comparisons.isOn = true;
        try {
            vetted = new Vetting(trial, player).vet();
        } finally {
            Comparisons.isOn = false;
        }
        return Noticing.with(vetted, faults, player);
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
        long jumps = Comparisons.takeAllJumps();
        Instance.keepsStatics = true;
        Run again;
        try {
            again = player.play(trial);
        } finally {
            Instance.keepsStatics = false;
        }
        boolean tookAnotherWay = again != null && !traces(again).equals(traces(common));
        if (again != null && jumps != Comparisons.takeAllJumps()) {
            Statics.noteMemos(change);
        }
        // A trial that cannot be played again says nothing about what it has changed.
        Crossing setting =
                Statics.judge(change, tookAnotherWay, again != null && !fillsThroughGetter());
        if (setting != null) {
            reject(setting);
            return;
        }
        keepCommon(again, World.USUAL, Statics.blame(change));
        player.play(trial); // Now the boundary knows which fields count.
    }

    /** The search adds to any list that a getter gives, also to one that all objects share. */
    private boolean fillsThroughGetter() {
        List<Recipe> recipes =
                new ArrayList<>(trial.setUp() == null ? List.of() : List.of(trial.setUp()));
        for (Object argument : trial.arguments()) {
            if (argument instanceof Sibling sibling) {
                recipes.add(sibling.recipe());
            }
        }
        return recipes.stream()
                .flatMap(recipe -> recipe.moves().stream().skip(1))
                .anyMatch(move -> move.then() != null);
    }

    private static List<Comparisons.Trace> traces(Run run) {
        List<Comparisons.Trace> traces = new ArrayList<>();
        run.outcomes().forEach(outcome -> traces.add(outcome.trace()));
        run.observations().forEach(observation -> traces.add(observation.trace()));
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
        List<Run.Observation> seen = new ArrayList<>();
        boolean losesSomething = !outcomes.equals(common.outcomes());
        for (Run.Observation own : common.observations()) {
            if (other.observations().stream()
                    .anyMatch(one -> own.isAlike(one) && world.agrees(own.trace(), one.trace()))) {
                seen.add(own);
            } else {
                losesSomething |= !own.isSpare();
            }
        }
        if (losesSomething && seen.stream().allMatch(Run.Observation::isSpare)) {
            List<Run.Observation> old = common.before().observations();
            // What else has changed in the receiver takes its place.
            seen.replaceAll(
                    one ->
                            one.on() == Trial.RECEIVER
                                            && common.changes()
                                            && one.path().get(0) instanceof Move
                                            && !one.isAmong(old)
                                    ? one.asserted()
                                    : one);
        }
        common = common.with(outcomes, seen);
        if (losesSomething) {
            player.blame(trial, cause);
            common = common.showsSomething() ? common : null;
        }
    }

    /** A call that changes its object is worth a test even if its result cannot be asserted. */
    private Run.Outcome commonTo(Run.Outcome usual, Run.Outcome other, World world) {
        if (!world.agrees(usual.trace(), other.trace())
                || !usual.arguments().equals(other.arguments())) {
            return null;
        }
        if (usual.hasResultOf(other)) {
            return usual;
        }
        if (usual.threw() || other.threw() || !common.changes() || trial.steps().size() > 1) {
            return null;
        }
        return new Run.Outcome(null, null, usual.arguments(), usual.isHashed(), usual.trace());
    }

    private void reject(Crossing cause) {
        player.blame(trial, cause);
        common = null;
    }
}
