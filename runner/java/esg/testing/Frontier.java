package esg.testing;

import esg.coverage.Faults;
import esg.coverage.Operands;
import esg.coverage.Sites;
import esg.trials.Player;
import esg.trials.Run;
import esg.values.Arguments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The sites that the search has reached, and at which some fault is still not noticed. */
final class Frontier {
    private static final int MOST_STARTS = 8, FIRST_ATTEMPTS = 3;

    /** A branch that is never taken gets so many times the effort of another open site. */
    private static final int FOR_A_BRANCH = 4;

    /** After so many attempts, a fault is tried with every second trial that passes it. */
    private static final int PATIENCE = 12;

    final class Site {
        final int number;
        private final List<Run> starts = new ArrayList<>();

        /** For each of its faults, how many runs have been tried with it. */
        private final int[] attempts;

        private int visits, offers;

        private Site(int number) {
            this.number = number;
            attempts = new int[Sites.faultsAt(number)];
        }

        /** A run that reaches it. */
        Run start() {
            return Arguments.pick(starts, random);
        }

        /** Every run that is offered is as likely to stay. */
        void offer(Run run) {
            int at = random.nextInt(++offers);
            if (starts.size() < MOST_STARTS) {
                starts.add(run);
            } else if (at < MOST_STARTS) {
                starts.set(at, run);
            }
        }

        private boolean isOpen() {
            return IntStream.range(0, attempts.length)
                    .anyMatch(index -> !isNoticed.test(Faults.of(number, index)));
        }

        private int effort() {
            long outcomes = Arrays.stream(attempts).filter(count -> count > 0).count();
            return outcomes == 1 && attempts.length > 1 ? visits / FOR_A_BRANCH : visits;
        }
    }

    private final Map<Integer, Site> sites = new LinkedHashMap<>();
    private final IntPredicate isNoticed;
    private final Random random;

    Frontier(IntPredicate isNoticed, Random random) {
        this.isNoticed = isNoticed;
        this.random = random;
    }

    /**
     * Those of the sketch's faults that are worth a try. One that many runs have failed to notice
     * may make no difference at all. A run that `isNew` becomes a start for the sites that it
     * passes.
     *
     * @param isThrifty whether to try only the faults that have hardly been, or are aimed at
     */
    int[] faultsToTry(Player.Sketch sketch, boolean isNew, boolean isThrifty) {
        IntStream.Builder chosen = IntStream.builder();
        for (int fault : sketch.faults()) {
            Site site = sites.computeIfAbsent(Faults.siteOf(fault), Site::new);
            if (isNew || site.starts.isEmpty()) {
                site.offer(sketch.run());
            }
            int index = fault - Faults.of(site.number, 0);
            if (index >= site.attempts.length) {
                continue;
            }
            double tried = (double) site.attempts[index] / PATIENCE;
            boolean isAimedAt = site.number == Operands.aim;
            double odds = isAimedAt ? tried : tried * tried / (isNew ? PATIENCE : 1);
            boolean mayTry = !isThrifty || isAimedAt || site.attempts[index] < FIRST_ATTEMPTS;
            if (mayTry && !isNoticed.test(fault) && random.nextDouble() * (1 + odds) < 1) {
                site.attempts[index]++;
                chosen.add(fault);
            }
        }
        return chosen.build().toArray();
    }

    /** The open site that has had the least effort; null if there is none. */
    Site next() {
        Site next =
                sites.values().stream()
                        .filter(Site::isOpen)
                        .min(Comparator.comparing(Site::effort))
                        .orElse(null);
        if (next != null) {
            next.visits++;
        }
        return next;
    }
}
