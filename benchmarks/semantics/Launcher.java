import java.util.ArrayList;
import java.util.List;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;

/**
 * Runs test classes under their real frameworks. For each test that passes, it prints the class and
 * the contents that were recorded, and for each that fails, the class and FAILED.
 */
public final class Launcher {
    private static final List<String> recorded = new ArrayList<>();
    private static String running;

    /** Stands in a test for the call of the target. */
    public static void record(List<Integer> contents) {
        recorded.add(contents.toString());
    }

    /** Each argument is a class, after "ng:" if it is for TestNG. */
    public static void main(String[] classes) throws ClassNotFoundException {
        var platform = LauncherFactory.create();
        for (String name : classes) {
            running = name.replace("ng:", "");
            if (name.startsWith("ng:")) {
                runTestNg(Class.forName(running));
            } else {
                var selector = DiscoverySelectors.selectClass(running);
                var request = LauncherDiscoveryRequestBuilder.request().selectors(selector).build();
                platform.execute(request, new JUnitListener());
            }
        }
    }

    private static void runTestNg(Class<?> type) {
        var listener = new TestListenerAdapter() {
            @Override
            public void onTestSuccess(ITestResult result) {
                finish(true, false);
            }

            @Override
            public void onTestFailure(ITestResult result) {
                finish(false, true);
            }

            @Override
            public void onConfigurationFailure(ITestResult result) {
                finish(false, true);
            }
        };
        var testNg = new TestNG(false);
        testNg.setVerbose(0);
        testNg.setTestClasses(new Class<?>[] {type});
        testNg.addListener((Object) listener);
        testNg.run();
    }

    private static void finish(boolean passed, boolean failed) {
        if (passed) {
            recorded.forEach(contents -> System.out.println(running + " " + contents));
        } else if (failed) {
            System.out.println(running + " FAILED");
        }
        recorded.clear();
    }

    private static final class JUnitListener implements TestExecutionListener {
        @Override
        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            var status = result.getStatus();
            finish(
                    status == TestExecutionResult.Status.SUCCESSFUL,
                    status == TestExecutionResult.Status.FAILED);
        }
    }
}
