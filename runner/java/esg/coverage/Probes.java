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

    private static final int REACHED = 3, BOTH_MATTER = 4, NEXT_TO_BOUNDARY = 5, CASES = 8;
    private static final int BRANCH = 0, THROW = 1, FLOW = 2, SWITCH = 3;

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

    /**
     * Whether to jump. `test` counts ==, !=, <, >=, > and <=. For the last four, equality is an
     * outcome of its own, since faults gather at boundaries.
     */
    public static boolean jumps(int left, int right, int test, int site) {
        Comparisons.ofNumbers(left, right);
        Operands.ofNumbers(left, right);
        int order = Integer.compare(left, right);
        boolean holds = test < 2 ? order == 0 : test < 4 ? order < 0 : order > 0;
        // The nearest value on the other side of a boundary shows that it has not moved.
        if (test >= 2 && left - right == (test < 4 ? -1 : 1) && right != 0 && isWatched(site)) {
            features.add(BRANCH, (long) site * CASES + NEXT_TO_BOUNDARY);
        }
        return jumps(site, test < 2 ? (holds ? 1 : 0) : order + 1, holds == (test % 2 == 0));
    }

    public static boolean jumpsIfSame(Object left, Object right, int test, int site) {
        Comparisons.ofReferences(left, right);
        Operands.ofObjects(left, right);
        return jumps(site, left == right ? 1 : 0, left == right == (test == 0));
    }

    private static boolean jumps(int site, int outcome, boolean jumps) {
        Branches.take(site, jumps ? 1 : 0);
        return isWatched(site) && isFaulty(site, outcome) ? !jumps : jumps;
    }

    public static void choose(int value, int site) {
        Comparisons.ofNumbers(value, 0);
        if (site != Sites.NONE) {
            int branch = Sites.SWITCHES.get(site).getOrDefault(value, 0);
            Branches.take(site, branch);
            Sites.SWITCHES.get(site).keySet().forEach(label -> Operands.ofNumbers(value, label));
            if (isWatched(site)) {
                features.add(SWITCH, Digest.mix(site, branch));
            }
        }
    }

    // A jump on the result of each of these follows, with a probe of its own.

    public static void compareLongs(long left, long right) {
        Comparisons.ofNumbers(left, right);
        Operands.ofNumbers(left, right);
    }

    public static void compareDoubles(double left, double right) {
        Comparisons.ofNumbers(Double.doubleToLongBits(left), Double.doubleToLongBits(right));
        Operands.ofReals(left, right);
    }

    public static void compareFloats(float left, float right) {
        compareDoubles(left, right);
    }

    public static void compareObjects(Object left, Object right) {
        Comparisons.ofObjects(left, right);
        Operands.ofObjects(left, right);
    }

    public static void loop() {
        if (Guard.isOverdue()) {
            end();
        }
    }

    /** `operator` counts +, -, *, / and %. The fault is to take another. */
    public static long computeLong(long left, long right, int operator, int site) {
        return switch (operatorAt(site, operator, left != 0 && right != 0)) {
            case 0 -> left + right;
            case 1 -> left - right;
            case 2 -> left * right;
            case 3 -> left / right;
            default -> left % right;
        };
    }

    public static int compute(int left, int right, int operator, int site) {
        return (int) computeLong(left, right, operator, site);
    }

    public static double computeDouble(double left, double right, int operator, int site) {
        return switch (operatorAt(site, operator, left != 0 && right != 0)) {
            case 0 -> left + right;
            case 1 -> left - right;
            case 2 -> left * right;
            case 3 -> left / right;
            default -> left % right;
        };
    }

    /** An offset of 0 shows nothing of the sum that it is in. */
    private static int operatorAt(int site, int operator, boolean bothMatter) {
        boolean isWrong = isWatched(site) && bothMatter && isFaulty(site, BOTH_MATTER);
        return isWrong ? (operator == 4 ? 2 : operator ^ 1) : operator;
    }

    /** What a method returns. The fault is to give 0 or false, or else true. */
    public static int give(int result, int site) {
        return isWatched(site) && Faults.strikes(site * CASES + (result == 0 ? 0 : 1))
                ? (result == 0 ? 1 : 0)
                : result;
    }

    public static Object giveObject(Object result, int site) {
        return result != null && isWatched(site) && Faults.strikes(site * CASES) ? null : result;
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

    private static boolean isWatched(int site) {
        if (site == Sites.NONE) {
            loop();
            return false;
        }
        return isHeard() && isUnderTest;
    }

    /** Notes an outcome at a site, and says whether the code is to go wrong there. */
    private static boolean isFaulty(int site, int outcome) {
        features.add(BRANCH, (long) site * CASES + outcome);
        return Faults.strikes(site * CASES + outcome);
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
