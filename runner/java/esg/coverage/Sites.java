package esg.coverage;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Numbers the places at which probes stand. In a huge class, some share a number. */
public final class Sites {
    /** That of a probe outside the class under test. */
    public static final int NONE = -1;

    private static final int NUMBERS = 1 << 18;

    /** For each site, the one at the start of its method. */
    static final int[] METHODS = new int[NUMBERS];

    /** For each site that reads or writes a field, the field's name. */
    static final String[] FIELDS = new String[NUMBERS];

    /** For each switch, the branch of each label. That of its default is 0. */
    public static final Map<Integer, Map<Integer, Integer>> SWITCHES = new ConcurrentHashMap<>();

    private static int count, method;

    private Sites() {}

    /** The sites that are added next are in this method. */
    public static int addMethod() {
        method = count % NUMBERS;
        return add(null);
    }

    /** `field` may be null. */
    public static int add(String field) {
        int site = count++ % NUMBERS;
        METHODS[site] = method;
        FIELDS[site] = field == null ? FIELDS[site] : field.intern();
        return site;
    }
}
