package esg.testing;

import esg.execution.Recipe;
import esg.states.Deadline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses few and plain runs that have all features. Each has one that no other has. */
public final class Selection {
    private record Offer(int index, double worth) {}

    /** For each feature, how many of the chosen runs have it. */
    private final Map<Integer, Integer> counts = new HashMap<>();

    private Selection() {}

    /** After the `deadline`, runs are taken as they are. */
    public static List<Run> of(
            List<Run> runs, Player player, List<Recipe> plainest, Deadline deadline) {
        Selection selection = new Selection();
        // A static field may have turned out to be a setting since a run was kept.
        Stream<Run> vetted =
                runs.stream().map(run -> deadline.hasPassed() ? run : Vetting.of(run, player));
        List<Run> offered =
                new ArrayList<>(vetted.filter(run -> run != null && run.showsSomething()).toList());
        // The search has noted only the first run that notices a fault.
        for (Run run : player.looks.properties == null ? List.<Run>of() : byBranches(offered)) {
            if (!deadline.hasPassed()) {
                offered.add(Noticing.with(run, Noticing.passedBy(run, player), player));
            }
        }
        List<Run> chosen = selection.cover(offered);
        chosen.sort(Comparator.comparing(Run::cost).reversed());
        List<Run> needed = new ArrayList<>();
        for (Run run : chosen) {
            selection.count(run, -1);
            Set<Integer> own = selection.lacking(run);
            if (!own.isEmpty()) {
                Run shrunk = Shrinking.of(run, own, player, plainest, deadline);
                selection.count(shrunk, 1);
                needed.add(shrunk);
            }
        }
        return needed;
    }

    private static List<Run> byBranches(List<Run> runs) {
        Selection selection = new Selection();
        for (Run run : runs) {
            Arrays.stream(run.features())
                    .filter(fault -> fault < 0)
                    .forEach(fault -> selection.counts.put(fault, 1));
        }
        return selection.cover(runs);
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
