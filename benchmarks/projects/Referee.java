import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.ObjIntConsumer;
import java.util.regex.*;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.*;
import javax.lang.model.util.Types;
import javax.tools.*;

/**
 * Compiles and runs the scenarios in the current folder, one a line, and writes their faults to
 * faults.tsv. It shares no code with ESG. Its argument is the project's classpath.
 */
public class Referee {
    static final Pattern SCENARIO = Pattern.compile("^public static void scenario(\\d+)");
    static final List<String> COUNTS = List.of(
            "cardinality", "size", "getSize", "length", "getLength", "count", "getCount",
            "getNumElements", "numElements", "getNumberOfElements", "getCurrentNumberOfBytes");
    static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

    static final List<String> faults = Collections.synchronizedList(new ArrayList<>());
    static final Map<Path, List<String>> files = new TreeMap<>();
    static final List<String> classNames = new ArrayList<>();

    public static void main(String[] arguments) throws Exception {
        try (var paths = Files.newDirectoryStream(Path.of("").toAbsolutePath(), "*.java")) {
            for (Path path : paths) files.put(path, Files.readAllLines(path));
        }
        analyze(arguments[0]);
        for (var file : files.entrySet()) Files.write(file.getKey(), file.getValue());
        var diagnostics = new DiagnosticCollector<JavaFileObject>();
        if (!task(arguments[0], diagnostics).call()) {
            throw new IllegalStateException(diagnostics.getDiagnostics().toString());
        }
        List<URL> places = new ArrayList<>(List.of(new File("out").toURI().toURL()));
        for (String entry : arguments[0].split(File.pathSeparator)) {
            places.add(new File(entry).toURI().toURL());
        }
        var loader = new URLClassLoader(places.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        for (String name : classNames) {
            for (Method method : loader.loadClass(name).getDeclaredMethods()) {
                if (method.getName().startsWith("scenario")) run(method);
            }
        }
        Files.write(Path.of("faults.tsv"), faults);
        Runtime.getRuntime().halt(0); // A class may have left a thread running.
    }

    static JavacTask task(String classpath, DiagnosticCollector<JavaFileObject> diagnostics) {
        var manager = JAVAC.getStandardFileManager(null, null, java.nio.charset.StandardCharsets.UTF_8);
        var options = List.of(
                "-Xlint:unchecked,rawtypes,cast,removal", "-Xmaxerrs", "100000", "-Xmaxwarns", "100000",
                "-proc:none", "-cp", classpath, "-d", "out");
        var sources = manager.getJavaFileObjectsFromPaths(files.keySet());
        return (JavacTask) JAVAC.getTask(null, manager, diagnostics, options, null, sources);
    }

    /** Notes what javac objects to, and blanks those lines, so that the others can run. */
    static void analyze(String classpath) throws Exception {
        var diagnostics = new DiagnosticCollector<JavaFileObject>();
        JavacTask task = task(classpath, diagnostics);
        var units = task.parse();
        task.analyze();
        for (CompilationUnitTree unit : units) {
            ClassTree declared = (ClassTree) unit.getTypeDecls().get(0);
            String prefix = unit.getPackageName() == null ? "" : unit.getPackageName() + ".";
            classNames.add(prefix + declared.getSimpleName());
            for (Tree member : declared.getMembers()) {
                if (member instanceof MethodTree method && !method.getParameters().isEmpty()) {
                    checkResult(task, unit, method);
                }
            }
        }
        for (var diagnostic : diagnostics.getDiagnostics()) {
            if (diagnostic.getKind() == Diagnostic.Kind.NOTE || diagnostic.getLineNumber() < 1) continue;
            List<String> lines = files.get(Path.of(diagnostic.getSource().toUri()));
            int at = (int) diagnostic.getLineNumber() - 1;
            for (int line = at; line < (at == 0 ? lines.size() : at + 1); line++) {
                Matcher scenario = SCENARIO.matcher(lines.get(line));
                if (scenario.find()) {
                    note(scenario.group(1), "compile", diagnostic.getMessage(Locale.ROOT));
                    lines.set(line, "");
                }
            }
            if (at == 0) lines.set(0, lines.get(0).replaceAll("import [^;]*;", ""));
        }
    }

    /** The contract holds an object of the receiver's class as an Object, and T[] may be erased. */
    static void checkResult(JavacTask task, CompilationUnitTree unit, MethodTree method) {
        var statements = method.getBody().getStatements();
        StatementTree last = statements.get(statements.size() - 1);
        Tree call = last instanceof VariableTree variable
                ? variable.getInitializer() : ((ExpressionStatementTree) last).getExpression();
        Tree receiver = ((MemberSelectTree) ((MethodInvocationTree) call).getMethodSelect()).getExpression();
        TypeMirror given = erased(task, unit, call);
        if (given == null) return;
        Types types = task.getTypes();
        TypeMirror held = last instanceof VariableTree ? erased(task, unit, last) : null;
        var called = (ExecutableElement) Trees.instance(task).getElement(TreePath.getPath(unit, call));
        boolean isErasedArray = held != null && held.getKind() == TypeKind.ARRAY
                && types.isSameType(held, types.erasure(called.getReturnType()));
        boolean isRight = held == null ? given.getKind() == TypeKind.VOID
                : types.isSameType(held, given) || isErasedArray
                        || types.isSameType(given, erased(task, unit, receiver));
        if (!isRight) note(number(method.getName()), "type", given + " is held as " + held);
    }

    static TypeMirror erased(JavacTask task, CompilationUnitTree unit, Tree tree) {
        TypeMirror type = Trees.instance(task).getTypeMirror(TreePath.getPath(unit, tree));
        return type == null || type.getKind() == TypeKind.ERROR ? null : task.getTypes().erasure(type);
    }

    static void run(Method scenario) throws InterruptedException {
        String number = number(scenario.getName());
        ObjIntConsumer<Object> counter = (receiver, expected) -> {
            Long count = count(receiver);
            if (count == null) note(number, "uncounted", receiver.getClass().getName());
            else if (count != expected) note(number, "count", count + ", not " + expected);
        };
        var work = new FutureTask<>(() -> scenario.invoke(null, counter));
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        thread.start();
        try {
            work.get(5, TimeUnit.SECONDS);
        } catch (ExecutionException error) {
            Throwable cause = error.getCause();
            note(number, "throws", "" + (cause instanceof InvocationTargetException ? cause.getCause() : cause));
        } catch (TimeoutException error) {
            note(number, "throws", "it does not end");
            thread.interrupt();
        }
    }

    /** By the first usual method that it has; else by iterating. */
    static Long count(Object receiver) {
        for (String name : COUNTS) {
            for (Class<?> type = receiver.getClass(); type != null; type = type.getSuperclass()) {
                try {
                    Method method = type.getDeclaredMethod(name);
                    method.trySetAccessible();
                    if (method.invoke(receiver) instanceof Number count) return count.longValue();
                } catch (ReflectiveOperationException absent) {
                    // Then its superclass may have it, or it has another name.
                }
            }
        }
        if (!(receiver instanceof Iterable<?> elements)) return null;
        try {
            long count = 0;
            for (var each = elements.iterator(); each.hasNext() && count < 1000; each.next()) count++;
            return count;
        } catch (RuntimeException unsupported) {
            return null;
        }
    }

    static String number(CharSequence methodName) {
        return methodName.toString().substring("scenario".length());
    }

    static void note(String number, String fault, String detail) {
        faults.add(number + "\t" + fault + "\t" + detail.replaceAll("\\s+", " "));
    }
}
