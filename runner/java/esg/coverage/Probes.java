package esg.coverage;

import esg.boundary.Comparisons;
import esg.boundary.Initializers;
import esg.execution.Guard;
import esg.observation.Digest;

/** Turns what a rewritten class reports as it runs into features. */
public final class Probes {
    /** A trial that passes more probes is too costly for a test, and may be endless. */
    private static final int MOST_PASSED = 200_000;

    /** Outside a trial, a call is ended after so many probes. */
    private static final int LONGEST_CALL = 300_000;

    private static final int REACHED = 3, BOTH_MATTER = 4, CASES = 8;
    private static final int BRANCH = 0, THROW = 1, FLOW = 2;

    private static final class Endless extends VirtualMachineError {
        private static final long serialVersionUID = 1;
    }

    private static Writes writes;
    private static Thread listener;
    private static Features features;
    private static boolean isUnderTest;
    private static long lastCall, passedOutside, passedBeforeCall;
    private static int passed, call;

    /** The last call that was made, the last method that was entered, and the call that did so. */
    private static int lastSite, method, caller;

    private Probes() {}

    /** Starts a trial. Its set-up adds nothing to `features`. */
    public static void start(Features features) {
        Probes.features = features;
        listener = Thread.currentThread();
        writes = null;
        isUnderTest = false;
        passed = 0;
    }

    /**
     * Announces a call. One that is under test has a feature for each branch that it takes. Any
     * call has one for each write under test that it reads, since it may thereby show a wrong
     * write.
     */
    public static void announce(boolean isUnderTest) {
        Probes.isUnderTest = isUnderTest;
        lastSite = method = caller = -1;
        call++;
    }

    /** Ends a trial, and gives the number of probes that it passed. */
    public static int stop() {
        listener = null;
        return passed;
    }

    public static long passedOutsideTrials() {
        return passedOutside;
    }

    public static boolean isExhausted() {
        return passed > MOST_PASSED;
    }

    public static void enter(int site) {
        if (isHeard() && isUnderTest) {
            method = site;
            caller = lastSite;
            features.add(BRANCH, (long) site * CASES + REACHED);
        }
    }

    public static void reach(int site) {
        if (isHeard() && isUnderTest) {
            lastSite = site;
            features.add(BRANCH, (long) site * CASES + REACHED);
        }
    }

    public static void fail(int site) {
        if (isHeard() && isUnderTest) {
            features.add(THROW, withCaller(site));
        }
    }

    /** Equality is an outcome of its own, since faults gather at boundaries. */
    public static void order(int left, int right, int site) {
        Comparisons.ofNumbers(left, right);
        branch(site, Integer.compare(left, right) + 1);
    }

    public static void equal(int left, int right, int site) {
        Comparisons.ofNumbers(left, right);
        branch(site, left == right ? 1 : 0);
    }

    public static void same(Object left, Object right, int site) {
        Comparisons.ofReferences(left, right);
        branch(site, left == right ? 1 : 0);
    }

    public static void choose(int value, int site) {
        Comparisons.ofNumbers(value, 0);
        branch(site, Math.floorMod(value, CASES));
    }

    // A jump on the result of each of these follows, with a probe of its own.

    public static void compareLongs(long left, long right) {
        Comparisons.ofNumbers(left, right);
    }

    public static void compareDoubles(double left, double right) {
        Comparisons.ofNumbers(Double.doubleToLongBits(left), Double.doubleToLongBits(right));
    }

    public static void compareFloats(float left, float right) {
        compareDoubles(left, right);
    }

    public static void compareObjects(Object left, Object right) {
        Comparisons.ofObjects(left, right);
    }

    public static void loop() {
        if (Guard.isOverdue()) {
            end();
        }
    }

    /** An offset of 0 shows nothing of the sum that it is in. */
    public static void compute(int left, int right, int site) {
        if (isHeard() && isUnderTest && left != 0 && right != 0) {
            features.add(BRANCH, (long) site * CASES + BOTH_MATTER);
        }
    }

    public static void write(Object owner, int site) {
        if (isHeard() && isUnderTest) {
            writes = writes == null ? new Writes() : writes;
            writes.add(owner, Sites.FIELDS[site], withCaller(site), call);
        }
    }

    public static void read(Object owner, int site) {
        if (isHeard() && writes != null) {
            long origin = writes.takeOrigin(owner, Sites.FIELDS[site], call);
            if (origin != 0) {
                features.add(FLOW, origin);
            }
        }
    }

    /** So each use of a setter, or of a method that checks an argument, counts by itself. */
    private static long withCaller(int site) {
        return Digest.mix(Digest.mix(1, site), Sites.METHODS[site] == method ? caller : -1);
    }

    private static void branch(int site, int outcome) {
        if (site == Sites.NONE) {
            loop();
        } else if (isHeard() && isUnderTest) {
            features.add(BRANCH, (long) site * CASES + outcome);
        }
    }

    private static boolean isHeard() {
        if (listener == null) {
            endIfEndless();
            return false;
        }
        if (Thread.currentThread() != listener) {
            return false;
        }
        if (++passed > MOST_PASSED) {
            end();
        }
        return true;
    }

    /** Otherwise the parent would end the JVM, and ban a method for one broken state. */
    private static void endIfEndless() {
        passedOutside++;
        if (Guard.calls() != lastCall) {
            lastCall = Guard.calls();
            passedBeforeCall = passedOutside;
        } else if (passedOutside - passedBeforeCall > LONGEST_CALL && Guard.isInCall()) {
            end();
        }
    }

    /** A class whose initializer was ended could never be used again. */
    private static void end() {
        if (!Initializers.isRunning()) {
            throw new Endless();
        }
        passed = 0;
        passedBeforeCall = passedOutside;
        Guard.allowMoreTime();
    }
}
