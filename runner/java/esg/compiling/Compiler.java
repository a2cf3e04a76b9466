package esg.compiling;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Compiles sources and those that they need, for runner/parent/compiler.py. It is a program of
 * its own, since a large project takes more memory than the JVM that runs a class may have.
 *
 * <p>The arguments are the folder for the classes, whether the class path wins over a source, the
 * build's release and encoding, which may be empty, and how many sources to compile. The first line
 * of the input is the class path. Each other has a class and its file's URI, those to compile
 * first. Each line of the output is an error, with tabs between its fields.
 */
public final class Compiler {
    private static final List<String> OPTIONS = List.of("-proc:none", "-Xprefer:source", "-nowarn");

    /** What a later JDK adds, such as `List.reversed` or `Record`, can clash with older code. */
    private static final int[] OLDER_RELEASES = {17, 8};

    private static final String MISSING_PACKAGE = "compiler.err.doesnt.exist";

    private Compiler() {}

    public static void main(String[] arguments) throws IOException {
        String[] lines = new String(System.in.readAllBytes(), StandardCharsets.UTF_8).split("\n");
        // A build that sets only -source lets its code use the whole JDK, so this is a first try.
        if (isSupported(arguments[2])
                && compile(arguments, lines, List.of("--release", arguments[2])).isEmpty()) {
            return;
        }
        List<Diagnostic<? extends JavaFileObject>> errors = compile(arguments, lines, List.of());
        for (int release : OLDER_RELEASES) {
            boolean mayHelp =
                    !errors.isEmpty()
                            && release < Runtime.version().feature()
                            && errors.stream().noneMatch(e -> MISSING_PACKAGE.equals(e.getCode()));
            if (mayHelp
                    && compile(arguments, lines, List.of("--release", "" + release)).isEmpty()) {
                return;
            }
        }
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        for (Diagnostic<? extends JavaFileObject> error : errors) {
            out.println(String.join("\t", fields(error)));
        }
    }

    private static boolean isSupported(String release) {
        return !release.isEmpty()
                && Integer.parseInt(release) >= 8
                && Integer.parseInt(release) < Runtime.version().feature();
    }

    private static List<Diagnostic<? extends JavaFileObject>> compile(
            String[] arguments, String[] lines, List<String> further) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> collector = new DiagnosticCollector<>();
        StandardJavaFileManager standard = javac.getStandardFileManager(collector, null, null);
        List<Path> classPath =
                Arrays.stream(lines[0].split(File.pathSeparator)).map(Path::of).toList();
        standard.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
        standard.setLocation(StandardLocation.CLASS_OUTPUT, List.of(new File(arguments[0])));
        standard.setLocation(StandardLocation.SOURCE_PATH, List.of());
        // Else a plug-in on the class path could start itself, even with -proc:none.
        standard.setLocation(StandardLocation.ANNOTATION_PROCESSOR_PATH, List.of());
        boolean classPathWins = Boolean.parseBoolean(arguments[1]);
        try (Sources sources = new Sources(standard, classPathWins, arguments[3])) {
            List<JavaFileObject> all = new ArrayList<>();
            for (int i = 1; i < lines.length; i++) {
                String[] nameAndFile = lines[i].split("\t");
                all.add(sources.add(nameAndFile[0], URI.create(nameAndFile[1])));
            }
            List<String> options = new ArrayList<>(OPTIONS);
            options.addAll(further);
            List<JavaFileObject> wanted = all.subList(0, Integer.parseInt(arguments[4]));
            javac.getTask(Writer.nullWriter(), sources, collector, options, null, wanted).call();
        }
        return collector.getDiagnostics().stream()
                .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
                .toList();
    }

    private static List<String> fields(Diagnostic<? extends JavaFileObject> error) {
        JavaFileObject file = error.getSource();
        return List.of(
                error.getCode(),
                file == null ? "" : file.toUri().toString(),
                Long.toString(error.getLineNumber()),
                error.getMessage(Locale.ROOT)
                        .replaceAll("\\s*\\R\\s*", "; ")
                        .replaceAll("\\s+", " "));
    }
}
