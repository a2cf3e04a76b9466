package esg.confirming;

import esg.boundary.Answers;
import esg.boundary.Boundary;
import esg.boundary.Comparisons;
import esg.boundary.Contact;
import esg.boundary.Crossing;
import esg.boundary.Statics;
import esg.boundary.World;
import esg.confirming.StandIn.Check;
import esg.coverage.Branches;
import esg.execution.Guard;
import esg.rewriting.ProjectLoader;
import esg.states.Deadline;

import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Runs a compiled test class in each world that would answer it otherwise, each time with classes
 * that start afresh. That shows what a static initializer has kept of the world.
 */
public final class Confirmation {
    private static final String UNREPEATABLE = "what it does differs from one run to the next";
    private static final byte[] INITIALIZING = " its static initializer".getBytes();

    /** By its line, why an assertion must go. */
    public final Map<Integer, String> failures = new HashMap<>();

    /** By its name, why a whole test must go. */
    public final Map<String, String> lost = new HashMap<>();

    /** By its name, the branches that a test takes. */
    public final Map<String, Set<Map.Entry<String, Integer>>> branches = new HashMap<>();

    private final String className, subject;
    private final Set<String> vetted;
    private final Deadline deadline;
    private final Map<String, List<Check>> usual = new HashMap<>();
    private final Map<String, Map<World, Crossing>> worlds = new HashMap<>();
    private final Map<World, Crossing> allWorlds = new LinkedHashMap<>();
    private ProjectLoader loader;

    /** Only the tests that are `vetted` may change a static field. */
    public Confirmation(
            ProjectLoader loader, String name, String subject, String[] vetted, Deadline deadline) {
        this.loader = loader;
        this.subject = subject;
        this.vetted = Set.of(vetted);
        this.deadline = deadline;
        className = name;
    }

    public void run(String[] names) throws ReflectiveOperationException {
        List<String> tests = new ArrayList<>(List.of(names));
        Comparisons.isOn = true;
        try {
            runAll(tests, World.USUAL, true);
            Collections.reverse(tests);
            runAll(tests, World.USUAL, false);
            Collections.reverse(tests);
            for (World world : allWorlds.keySet()) {
                runAll(tests, world, false);
            }
        } finally {
            Comparisons.isOn = false;
            Answers.enter(World.USUAL);
            Guard.rest();
        }
    }

    private void runAll(List<String> tests, World world, boolean isFirst)
            throws ReflectiveOperationException {
        Answers.enter(world);
        Class<?> type = null;
        for (String test : tests) {
            if (lost.containsKey(test)) {
                continue;
            }
            if (deadline.hasPassed()) {
                lost.put(test, "time was up");
                continue;
            }
            Boundary.restart();
            Boundary.takeObstacle();
            type = type == null ? start() : type;
            if (isFirst) {
                branches.put(test, Branches.listen());
            }
            String fault = runTwice(type.getDeclaredMethod(test), world, isFirst);
            Branches.stop();
            if (fault != null) {
                lost.put(test, fault);
                type = null; // What it has done to the classes must not cost other tests.
            }
        }
    }

    private Class<?> start() throws ClassNotFoundException {
        loader = loader.enterAnew();
        Guard.enter(INITIALIZING);
        try {
            Class.forName(subject, true, loader).getDeclaredClasses(); // Their branches count too.
        } catch (LinkageError error) {
            // Each test will meet it again.
        }
        return Class.forName(className, true, loader);
    }

    /** The first run may initialize classes, so the second has the comparisons that count. */
    private String runTwice(Method test, World world, boolean isFirst)
            throws ReflectiveOperationException {
        String name = test.getName();
        Map<World, Crossing> own = worlds.computeIfAbsent(name, key -> new HashMap<>());
        String reason = null;
        List<Check> checks = List.of();
        for (int run = 0; run < 2; run++) {
            StandIn.Run done =
                    StandIn.run(test, (name + ": its test").getBytes(StandardCharsets.UTF_8));
            Throwable thrown = done.thrown();
            checks = done.checks();
            Crossing obstacle = Boundary.takeObstacle();
            if (isFirst) {
                Boundary.addOtherWorlds(own);
                Boundary.addOtherWorlds(allWorlds);
            }
            // In the usual world, only an identity hash differs from that of the recording JVM.
            World blamed = world == World.USUAL ? new World(Contact.IDENTITY, 1) : world;
            Crossing cause = own.getOrDefault(blamed, allWorlds.get(world));
            reason = cause == null ? UNREPEATABLE : "its test " + cause;
            Statics.Change change = isFirst && !vetted.contains(name) ? Statics.change() : null;
            if (world.varied() == Contact.SETTING) {
                Statics.undo();
            } else {
                Statics.accept();
            }
            Boundary.restart();
            if (obstacle != null || change != null) {
                return "its test " + (obstacle == null ? Statics.blame(change) : obstacle);
            }
            if (world.isMadeUp() && done.hasMetLinkageError()) {
                return null;
            }
            if (thrown != null) {
                return cause == null ? "its test throws " + thrown.getClass().getName() : reason;
            }
            for (Check check : checks) {
                if (!check.holds()) {
                    failures.putIfAbsent(check.line(), reason);
                }
            }
        }
        usual.putIfAbsent(name, checks);
        List<Check> expected = usual.get(name);
        for (int at = 0; at < Math.min(expected.size(), checks.size()); at++) {
            if (!world.agrees(expected.get(at).trace(), checks.get(at).trace())) {
                failures.putIfAbsent(checks.get(at).line(), reason);
            }
        }
        return null;
    }
}
