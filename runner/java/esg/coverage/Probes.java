package esg.coverage;

import esg.boundary.Comparisons;
import esg.boundary.Initializers;
import esg.execution.Guard;
import esg.observation.Digest;

/** Turns what a rewritten class reports as it runs into features. */
public final class Probes {
    /** What a call does for its test. */
    public enum Role {
        /** It has a feature for each branch that it takes. */
        UNDER_TEST,
        /** It has none, but the test may notice a fault in it. */
        SET_UP,
        OTHER
    }

    /** A trial that passes more probes is too costly for a test, and may be endless. */
    private static final int MOST_PASSED = 200_000;

    /** Outside a trial, a call is ended after so many probes. */
    private static final int LONGEST_CALL = 300_000;

    /** A call is overdue after so many rounds of a loop, or branches in other classes. */
    private static final int LONGEST_ELSEWHERE = 10_000_000;

    private static final int REACHED = 3, NEXT_TO_BOUNDARY = 4, CASES = 8;
    private static final int BRANCH = 0, THROW = 1, FLOW = 2, SWITCH = 3, PROGRESS = 4;

    /** How often a branch is counted, as progress through a loop. */
    private static final int MOST_REPEATS = 4, COUNTERS = 1 << 12;

    private static final class Endless extends VirtualMachineError {
        private static final long serialVersionUID = 1;
    }

    /** For each branch, the last call that took it, and how often it did. */
    private static final int[] LAST_CALLS = new int[COUNTERS], REPEATS = new int[COUNTERS];

    private static Writes writes;
    private static Thread listener;
    private static Features features;
    private static Role role = Role.OTHER;
    private static boolean notesProgress;
    private static long lastCall, passedOutside, passedBeforeCall, passedElsewhere;
    private static long loopingCall;
    private static int passed, call, rounds;

    /** The difference of the longs or doubles that the next jump is about; else negative. */
    private static double difference = -1;

    /** The last call that was made, the last method that was entered, and the call that did so. */
    private static int lastSite, method, caller;

    private Probes() {}

    /**
     * Starts a trial. If it `notesProgress`, it also has features that are worth no test, but may
     * lead to one: the branches of other classes, and the rounds of a loop.
     */
    public static void start(Features features, boolean notesProgress) {
        Probes.features = features;
        Probes.notesProgress = notesProgress;
        listener = Thread.currentThread();
        writes = null;
        role = Role.OTHER;
        passedElsewhere = passed = 0;
        Faults.takePassed();
        Operands.takeDistance();
    }

    /**
     * Announces a call. Whatever its role, it has a feature for each write under test that it
     * reads, since it may thereby show a wrong write.
     */
    public static void announce(Role role) {
        Probes.role = role;
        lastSite = method = caller = -1;
        call++;
    }

    /** Ends a trial, and gives the number of probes that it passed. */
    public static long stop() {
        listener = null;
        role = Role.OTHER;
        return passed + passedElsewhere;
    }

    public static long passedOutsideTrials() {
        return passedOutside;
    }

    public static boolean isExhausted() {
        return passed > MOST_PASSED;
    }

    /** The call under test has thrown. Each check that it has left to others counts by itself. */
    public static void noteThrow() {
        if (role == Role.UNDER_TEST && lastSite >= 0) {
            features.addNuance(THROW, withCaller(lastSite));
        }
    }

    static boolean notesFaults() {
        return role != Role.OTHER && Thread.currentThread() == listener;
    }

    // What rewritten code calls

    public static void enter(int site) {
        if (isWatched()) {
            method = site;
            caller = lastSite;
            features.add(BRANCH, (long) site * CASES + REACHED);
        }
    }

    public static void reach(int site) {
        if (isWatched()) {
            lastSite = site;
            features.add(BRANCH, (long) site * CASES + REACHED);
        }
    }

    public static void fail(int site) {
        if (isWatched()) {
            features.addNuance(THROW, withCaller(site));
        }
    }

    /**
     * Whether to jump. `test` counts ==, !=, <, >=, > and <=. For the last four, equality is an
     * outcome of its own, since faults gather at boundaries.
     */
    public static boolean jumps(int left, int right, int test, int site) {
        Comparisons.ofNumbers(left, right);
        boolean isAtZero = difference < 0 && right == 0;
        if (difference < 0) {
            Operands.ofNumbers(left, right);
            difference = Math.abs((double) left - right);
        }
        int order = Integer.compare(left, right);
        boolean holds = test < 2 ? order == 0 : test < 4 ? order < 0 : order > 0;
        // The nearest value on the other side of a boundary shows that it has not moved.
        boolean isNext = test >= 2 && difference == 1 && order == (test < 4 ? -1 : 1) && !isAtZero;
        if (isNext && site >= 0 && isWatched()) {
            features.addNuance(BRANCH, (long) site * CASES + NEXT_TO_BOUNDARY);
        }
        return jumps(site, test < 2 ? (holds ? 1 : 0) : order + 1, holds == (test % 2 == 0));
    }

    public static boolean jumpsIfSame(Object left, Object right, int test, int site) {
        Comparisons.ofReferences(left, right);
        Operands.ofObjects(left, right);
        difference = 0;
        return jumps(site, left == right ? 1 : 0, left == right == (test == 0));
    }

    private static boolean jumps(int site, int outcome, boolean jumps) {
        double distance = difference;
        difference = -1;
        take(site, BRANCH, (long) site * CASES + outcome);
        if (site < 0) {
            return jumps;
        }
        Branches.take(site, jumps ? 1 : 0);
        return jumps ^ Faults.turns(site, outcome, distance);
    }

    public static void choose(int value, int site) {
        Comparisons.ofNumbers(value, 0);
        int branch = Sites.SWITCHES.get(site).getOrDefault(value, 0);
        Branches.take(site, branch);
        if (Operands.areWanted()) {
            Sites.SWITCHES.get(site).keySet().forEach(label -> Operands.ofNumbers(value, label));
        }
        take(site, SWITCH, Digest.mix(site, branch));
    }

    private static void take(int site, int kind, long branch) {
        if (site < 0) {
            passedElsewhere++;
            loop();
        } else if (isWatched()) {
            features.add(kind, branch);
        }
        if (notesProgress && role == Role.UNDER_TEST && Thread.currentThread() == listener) {
            int counter = (int) branch & COUNTERS - 1;
            REPEATS[counter] = LAST_CALLS[counter] == call ? REPEATS[counter] + 1 : 1;
            LAST_CALLS[counter] = call;
            if (REPEATS[counter] <= (site < 0 ? 1 : MOST_REPEATS)) {
                features.add(PROGRESS, branch * CASES + REPEATS[counter]);
            }
        }
    }

    // A jump on the result of each of these follows, with a probe of its own.

    public static void compareLongs(long left, long right) {
        Comparisons.ofNumbers(left, right);
        Operands.ofNumbers(left, right);
        difference = Math.abs((double) left - right);
    }

    public static void compareDoubles(double left, double right) {
        Comparisons.ofNumbers(Double.doubleToLongBits(left), Double.doubleToLongBits(right));
        Operands.ofReals(left, right);
        difference = Math.abs(left - right);
    }

    public static void compareFloats(float left, float right) {
        compareDoubles(left, right);
    }

    public static void compareObjects(Object left, Object right) {
        Comparisons.ofObjects(left, right);
        Operands.ofObjects(left, right);
    }

    public static void compareForEquality(Object left, Object right) {
        Comparisons.ofEquals(left, right);
        Operands.ofObjects(left, right);
    }

    public static void loop() {
        rounds = loopingCall == Guard.calls() ? rounds + 1 : 0;
        loopingCall = Guard.calls();
        if (rounds > LONGEST_ELSEWHERE && Guard.isInCall()) {
            Guard.makeOverdue();
        }
        if (Guard.isOverdue() || Faults.isAnyActive() && passedElsewhere > MOST_PASSED) {
            end();
        }
    }

    public static void write(Object owner, int site) {
        if (isWatched()) {
            writes = writes == null ? new Writes() : writes;
            writes.add(owner, Sites.NAMES[site], withCaller(site), call);
        }
    }

    public static void read(Object owner, int site) {
        if (isHeard() && writes != null) {
            long origin = writes.takeOrigin(owner, Sites.NAMES[site], call);
            if (origin != 0) {
                features.addNuance(FLOW, origin);
            }
        }
    }

    /** What has been written so far needs no call that reads it. */
    public static void forgetWrites() {
        writes = null;
    }

    /** So each use of a setter, or of a method that checks an argument, counts by itself. */
    private static long withCaller(int site) {
        return Digest.mix(Digest.mix(1, site), Sites.METHODS[site] == method ? caller : -1);
    }

    private static boolean isWatched() {
        return isHeard() && role == Role.UNDER_TEST;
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
        passed = rounds = 0;
        passedBeforeCall = passedOutside;
        Guard.allowMoreTime();
    }
}
