package esg.testing;

import esg.trials.Player;
import esg.trials.Run;
import esg.trials.Run.Observation;
import esg.trials.Vetting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a method has several checks with one class of exception, their messages tell them apart.
 */
final class Messages {
    /** The rest of a message often quotes an argument. */
    private static final int TELLING_CHARACTERS = 12;

    private record Check(int at, Observation message) {}

    private Messages() {}

    /** The first run of each such check then asserts its message. */
    static void tellApart(List<Run> runs, Player player) {
        Map<List<Object>, Map<String, Check>> checks = new HashMap<>();
        for (int at = 0; at < runs.size(); at++) {
            Run run = runs.get(at);
            Observation message = messageOf(run, player);
            if (message != null && message.shown().value() instanceof String text) {
                String start = text.substring(0, Math.min(text.length(), TELLING_CHARACTERS));
                List<Object> kind =
                        List.of(run.trial().call().operation(), run.outcomes().get(0).result());
                checks.computeIfAbsent(kind, key -> new HashMap<>())
                        .putIfAbsent(start.replaceAll("\\d", ""), new Check(at, message));
            }
        }
        checks.values().stream()
                .filter(alike -> alike.size() > 1)
                .flatMap(alike -> alike.values().stream())
                .forEach(check -> runs.set(check.at, asserting(check.message, runs.get(check.at))));
    }

    /** Null unless its one call throws, with a message that is the same in all worlds. */
    private static Observation messageOf(Run run, Player player) {
        Run whole =
                run.threw() && run.outcomes().size() == 1
                        ? Vetting.of(run.trial(), new int[0], player)
                        : null;
        return whole == null
                ? null
                : whole.observations().stream()
                        .filter(one -> one.on() == 0)
                        .findFirst()
                        .orElse(null);
    }

    private static Run asserting(Observation message, Run run) {
        List<Observation> observations = new ArrayList<>(run.observations());
        observations.removeIf(one -> one.on() == 0);
        observations.add(0, message);
        return run.with(run.outcomes(), observations);
    }
}
