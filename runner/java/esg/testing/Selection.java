package esg.testing;

import esg.states.Deadline;
import esg.trials.Noticing;
import esg.trials.Player;
import esg.trials.Run;
import esg.trials.Vetting;
import esg.types.Operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Chooses few and plain runs that have all features. Each has one that no other has. */
public final class Selection {
    private record Offer(int index, double worth) {}

    /** For each feature, how many of the chosen runs have it. */
    private final Map<Integer, Integer> counts = new HashMap<>();

    private Selection(Set<Integer> known) {
        known.forEach(feature -> counts.put(feature, 1));
    }

    /** After the `deadline`, runs are taken as they are. */
    public static List<Run> of(Explorer explorer, Deadline deadline) {
        Player player = explorer.player;
        List<Run> offered = new ArrayList<>();
        for (Run run : explorer.kept()) {
            // A static field may have turned out to be a setting since the run was kept.
            offer(deadline.hasPassed() ? run : Vetting.of(run, player), offered);
        }
        offered.forEach(explorer.known::addUnlessFault);
        Deadline forFaults = deadline.share(0.4);
        // The search has noted only the first run that notices a fault.
        for (Run run :
                player.hasOrdinaryClass() || player.isBrief()
                        ? new Selection(explorer.known.features).cover(offered)
                        : List.<Run>of()) {
            if (!forFaults.hasPassed()) {
                offer(Noticing.withAll(run, fault -> true, player), offered);
            }
        }
        Selection selection = new Selection(explorer.known.features);
        List<Run> chosen = selection.cover(offered), needed = new ArrayList<>();
        chosen.sort(Comparator.comparing(Run::cost).reversed());
        Shrinking shrinking = new Shrinking(explorer.repertoire);
        int left = chosen.size();
        for (Run run : chosen) {
            // The costliest come first, and may take more than an equal share of the time.
            Deadline share = deadline.share(Math.min(1, 4.0 / left--));
            selection.count(run, -1);
            Set<Integer> own = selection.lacking(run);
            if (!own.isEmpty()) {
                Run shrunk = shrinking.of(run, own, share);
                shrunk = Noticing.withNeededAssertions(shrunk, own, player);
                // What is left of its assertions may still notice the faults of others.
                int[] others =
                        Noticing.faultsIn(
                                Arrays.stream(run.features()).filter(it -> !own.contains(it)));
                shrunk = deadline.hasPassed() ? shrunk : Noticing.with(shrunk, others, player);
                selection.count(shrunk, 1);
                needed.add(shrunk);
            }
        }
        List<Run> all = List.copyOf(needed);
        needed.removeIf(run -> player.hasOrdinaryClass() && selection.onlyMakes(run, all));
        if (player.hasOrdinaryClass() && !player.isBrief() && !deadline.hasPassed()) {
            Messages.tellApart(needed, player);
        }
        return needed;
    }

    /** Whether it makes an object and calls a method, as that method's own tests do. */
    private boolean onlyMakes(Run run, List<Run> all) {
        Operation creator = run.trial().call().operation();
        boolean isRepeated =
                creator.creates
                        && run.trial().steps().size() > 1
                        && Arrays.stream(run.features())
                                .noneMatch(it -> it < 0 && counts.get(it) == 1)
                        && all.stream()
                                .map(other -> other.trial().setUp())
                                .anyMatch(
                                        setUp ->
                                                setUp != null
                                                        && setUp.creation().operation() == creator);
        if (isRepeated) {
            count(run, -1);
        }
        return isRepeated;
    }

    /** That a call does not throw is worth a test only if a fault would make it. */
    private static void offer(Run run, List<Run> offered) {
        if (run != null) {
            offered.add(run.showsSomething() ? run : run.with(only(run, it -> it < 0)));
        }
    }

    private static int[] only(Run run, IntPredicate counts) {
        return Arrays.stream(run.features()).filter(counts).toArray();
    }

    /** Takes the run with the most new features for its cost, again and again. */
    private List<Run> cover(List<Run> runs) {
        PriorityQueue<Offer> offers =
                new PriorityQueue<>(
                        Comparator.comparing(Offer::worth).reversed().thenComparing(Offer::index));
        for (int index = 0; index < runs.size(); index++) {
            offers.add(new Offer(index, Double.MAX_VALUE));
        }
        List<Run> chosen = new ArrayList<>();
        while (!offers.isEmpty()) {
            Offer offer = offers.poll();
            Run run = runs.get(offer.index);
            double worth = (double) lacking(run).size() / run.cost();
            if (worth == offer.worth) {
                chosen.add(run);
                count(run, 1);
            } else if (worth > 0) {
                offers.add(new Offer(offer.index, worth));
            }
        }
        return chosen;
    }

    /** The features of `run` that no chosen run has. */
    private Set<Integer> lacking(Run run) {
        return Arrays.stream(run.features())
                .filter(feature -> counts.getOrDefault(feature, 0) == 0)
                .boxed()
                .collect(Collectors.toSet());
    }

    private void count(Run run, int change) {
        for (int feature : run.features()) {
            counts.merge(feature, change, Integer::sum);
        }
    }
}
