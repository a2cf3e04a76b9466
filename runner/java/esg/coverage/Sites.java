package esg.coverage;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Numbers the places at which probes stand. Those outside the class under test are negative. In a
 * huge class, some share a number.
 */
public final class Sites {
    private static final int NUMBERS = 1 << 18;

    /** For each site, the one at the start of its method. */
    static final int[] METHODS = new int[NUMBERS];

    /** For a site that uses a field, the field's name; for one that returns, the type's. */
    static final String[] NAMES = new String[NUMBERS];

    private static final byte[] FAULTS = new byte[NUMBERS];

    /** For each switch, the branch of each label. That of its default is 0. */
    public static final Map<Integer, Map<Integer, Integer>> SWITCHES = new ConcurrentHashMap<>();

    private static int count, countOutside, method;

    private Sites() {}

    /** The sites that are added next are in this method. */
    public static int addMethod() {
        method = count % NUMBERS;
        return add("", 0);
    }

    /** `faults` says in how many ways the code can be made to go wrong there. */
    public static int add(String name, int faults) {
        int site = count++ % NUMBERS;
        METHODS[site] = method;
        NAMES[site] = name.intern();
        FAULTS[site] = (byte) faults;
        return site;
    }

    public static int addOutside() {
        return --countOutside;
    }

    public static int faultsAt(int site) {
        return FAULTS[site];
    }
}
