package esg.testing;

import esg.trials.Run;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps the plainest run for each feature. */
final class Archive {
    private final Map<Integer, Run> plainest = new LinkedHashMap<>();

    int size() {
        return plainest.size();
    }

    boolean has(int feature) {
        return plainest.containsKey(feature);
    }

    boolean isImprovedBy(Run run) {
        for (int feature : run.features()) {
            Run old = plainest.get(feature);
            if (old == null || run.cost() < old.cost()) {
                return true;
            }
        }
        return false;
    }

    /** Whether it has a feature that no other run had. */
    boolean add(Run run) {
        int known = size();
        for (int feature : run.features()) {
            plainest.merge(feature, run, (old, rival) -> rival.cost() < old.cost() ? rival : old);
        }
        return size() > known;
    }

    List<Run> runs() {
        Set<Run> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return plainest.values().stream().filter(seen::add).toList();
    }
}
