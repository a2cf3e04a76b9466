package esg.compiling;

import javax.tools.JavaCompiler;

/**
 * One run of javac. Wait for the thread's end: a `Future` needs memory to complete, so it may never
 * do so once javac has taken all.
 */
public final class JavacThread extends Thread {
    /** javac recurses on each operand of a long expression. */
    private static final long STACK_SIZE = 16 << 20;

    private JavaCompiler.CompilationTask task;
    public volatile boolean hasSucceeded;

    public JavacThread(JavaCompiler.CompilationTask task) {
        super(null, null, "javac", STACK_SIZE);
        this.task = task;
        setDaemon(true);
    }

    @Override
    public void run() {
        try {
            hasSucceeded = task.call();
        } catch (RuntimeException | Error crash) {
            // The caller finds neither a success nor an error.
        } finally {
            task = null; // It holds all of javac's memory.
        }
    }
}
