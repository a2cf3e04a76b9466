package esg.confirming;

import esg.boundary.Boundary;
import esg.execution.Guard;
import esg.observation.Snapshot;
import esg.rewriting.ProjectLoader;
import esg.rewriting.Watch;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Runs stored tests once, as a build would, to learn what they meet in place of their values. */
public final class Replay {
    private ProjectLoader loader;
    private String className;

    /** The compiled tests are in `folder`. */
    public Replay(String folder) {
        loader = ProjectLoader.enter(Watch.NOTHING, folder);
    }

    /** The assertions that fail, and last what the test throws. Each class starts afresh. */
    public List<StandIn.Check> run(String testClass, String test, String label)
            throws ReflectiveOperationException {
        if (!testClass.equals(className)) {
            className = testClass;
            loader = loader.enterAnew();
        }
        Boundary.restart();
        StandIn.Run run =
                StandIn.run(
                        Class.forName(testClass, false, loader).getDeclaredMethod(test),
                        label.getBytes(StandardCharsets.UTF_8));
        List<StandIn.Check> failed = new ArrayList<>(run.checks());
        failed.removeIf(StandIn.Check::holds);
        if (run.thrown() != null) {
            Snapshot thrown =
                    run.thrown() instanceof Boundary.Refusal refusal
                            ? new Snapshot(Snapshot.Kind.TEXT, refusal.getMessage(), List.of())
                            : StandIn.shown(run.thrown());
            failed.add(new StandIn.Check(StandIn.lineIn(run.thrown()), false, thrown, null));
        }
        Guard.rest();
        return failed;
    }

    /** Gives the thread a loader without the tests. */
    public void close() {
        ProjectLoader.enter(Watch.NOTHING);
    }
}
