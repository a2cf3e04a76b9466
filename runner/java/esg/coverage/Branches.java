package esg.coverage;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Says which branches of the class under test a written test takes. */
public final class Branches {
    /** For each method, how many it has. */
    public static final Map<String, Integer> counts = new HashMap<>();

    /** The method of a site, and the number that its first branch has there. */
    private static final Map<Integer, Map.Entry<String, Integer>> FIRST = new HashMap<>();

    private static Set<Map.Entry<String, Integer>> taken;

    private Branches() {}

    /** The site has the branches of `method` from `first` up to `end`. */
    public static void add(int site, String method, int first, int end) {
        FIRST.put(site, Map.entry(method, first));
        counts.put(method, end);
    }

    static void take(int site, int branch) {
        if (taken != null && FIRST.containsKey(site)) {
            taken.add(Map.entry(FIRST.get(site).getKey(), FIRST.get(site).getValue() + branch));
        }
    }

    /** Those that are taken from now on are added to the set that it gives. */
    public static Set<Map.Entry<String, Integer>> listen() {
        return taken = new HashSet<>();
    }

    public static void stop() {
        taken = null;
    }
}
