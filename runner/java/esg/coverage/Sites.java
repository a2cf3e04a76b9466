package esg.coverage;

/** Numbers the places at which probes stand. In a huge class, some share a number. */
final class Sites {
    /** A probe has its number as an operand of two bytes. */
    private static final int NUMBERS = Short.MAX_VALUE + 1;

    /** For each site, the one at the start of its method. */
    static final int[] METHODS = new int[NUMBERS];

    /** For each site that reads or writes a field, the field's name. */
    static final String[] FIELDS = new String[NUMBERS];

    private static int count, method;

    private Sites() {}

    /** A method's sites are added in a row. `field` may be null. */
    static int add(Probe probe, String field) {
        int site = count++ % NUMBERS;
        method = probe == Probe.ENTER ? site : method;
        METHODS[site] = method;
        FIELDS[site] = field == null ? FIELDS[site] : field.intern();
        return site;
    }
}
