package esg.coverage;

import esg.observation.Digest;

import java.util.Arrays;

/** Collects the features of one trial. Each is a number for one thing that a test can show. */
public final class Features {
    /** Two features that get the same number count as one. A class has some thousands. */
    private static final int NUMBERS = 1 << 21;

    /** For each number, the last trial that had it. */
    private final int[] trials = new int[NUMBERS];

    private int[] found = new int[1024];
    private int trial = 1, count;

    /** Whether only branches, faults and the like count, so that few tests have all features. */
    public boolean ignoresNuances;

    /** One that is worth a test of its own only in a thorough suite. */
    public void addNuance(long kind, long detail) {
        if (!ignoresNuances) {
            add(kind, detail);
        }
    }

    public void add(long kind, long detail) {
        add((int) Digest.mix(Digest.mix(0, kind), detail) & NUMBERS - 1);
    }

    void add(int number) {
        if (trials[number] != trial) {
            trials[number] = trial;
            found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
            found[count++] = number;
        }
    }

    /** Those added since the last time. */
    public int[] take() {
        int[] taken = Arrays.copyOf(found, count);
        trial++;
        count = 0;
        return taken;
    }
}
