package esg.rewriting;

import esg.boundary.Boundary;
import esg.boundary.Crossing;
import esg.boundary.Statics;
import esg.execution.Guard;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.security.CodeSource;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;

/**
 * Loads the user's classpath as a build would, with assertions on, and rewrites each class on the
 * way. No class has signers and no package is sealed, so ESG's own code can join any package.
 */
public class ProjectLoader extends URLClassLoader {
    private static final List<String> LOGGING =
            List.of(
                    "org.slf4j.",
                    "ch.qos.logback.",
                    "org.apache.log4j.",
                    "org.apache.logging.",
                    "org.apache.commons.logging.",
                    "org.jboss.logging.",
                    "org.tinylog.",
                    "com.google.common.flogger.");

    /** What rewritten code and the stand-in for JUnit call. */
    private static final List<String> HOOKS =
            List.of("esg.boundary.", "esg.coverage.", "esg.confirming.");

    /** The methods of the project that are too long for their probes. */
    public static final Set<String> unprobed = new TreeSet<>();

    private static String[] classpath;

    private final Watch watch;
    private final ClassFiles files = new ClassFiles(this);
    private final Set<String> covered = new HashSet<>(), own = new HashSet<>();
    private final Map<String, byte[]> rewritten;

    ProjectLoader(URL[] urls, Watch watch, Map<String, byte[]> rewritten) {
        super(urls, getPlatformClassLoader());
        this.watch = watch;
        this.rewritten = rewritten;
        setDefaultAssertionStatus(true);
    }

    /** Sets the JVM up, and gives the thread its first loader. */
    public static void install(String scratch, String[] entries) {
        classpath = entries;
        Boundary.install(scratch, entries);
        enter(Watch.NOTHING);
    }

    /** Gives the thread a new loader. `first` goes before the classpath. */
    public static ProjectLoader enter(Watch watch, String... first) {
        List<String> entries = new ArrayList<>(List.of(first));
        entries.addAll(List.of(classpath));
        Statics.forgetSetters();
        return new ProjectLoader(urlsOf(entries), watch, new HashMap<>()).entered();
    }

    /** The same with the same classes, whose static fields start afresh. */
    public ProjectLoader enterAnew() {
        return new ProjectLoader(getURLs(), watch, rewritten).entered();
    }

    private ProjectLoader entered() {
        Thread.currentThread().setContextClassLoader(this);
        Statics.start(type -> type.getClassLoader() == this && own.contains(type.getName()));
        return this;
    }

    static URL[] urlsOf(List<String> entries) {
        List<URL> urls = new ArrayList<>();
        for (String entry : entries) {
            try {
                urls.add(new File(entry).toURI().toURL());
            } catch (MalformedURLException impossible) {
                throw new IllegalArgumentException(entry, impossible);
            }
        }
        return urls.toArray(URL[]::new);
    }

    /** Whether a build would let no class from elsewhere join its package. */
    public static boolean isInClosedJar(Class<?> type) throws IOException {
        var file = ((ProjectLoader) type.getClassLoader()).files.read(type.getName());
        if (file.manifest() == null) {
            return false;
        }
        Attributes own =
                file.manifest().getAttributes(type.getPackageName().replace('.', '/') + "/");
        String sealed =
                (own == null ? file.manifest().getMainAttributes() : own).getValue("Sealed");
        return file.isSigned() || "true".equalsIgnoreCase(sealed);
    }

    public static boolean hasProbes(Class<?> type) {
        return type.getClassLoader() instanceof ProjectLoader loader
                && loader.covered.contains(type.getName());
    }

    /** For code that ESG has compiled. It may use what is not public in its package. */
    public synchronized Class<?> define(byte[] file) throws IOException {
        ConstantPool pool = new ConstantPool(file);
        var patcher = new BoundaryPatcher(Crossing.Origin.PROJECT, files::inJdk);
        byte[] code = new ClassRewriter(file, pool, List.of(patcher)).rewrite();
        return defineClass(null, code, 0, code.length);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (HOOKS.stream().anyMatch(name::startsWith)) {
            return Class.forName(name, false, ProjectLoader.class.getClassLoader());
        }
        try {
            ClassFiles.ClassFile file = files.read(name);
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            definePackageOf(name, file);
            if (watch.isProject(file.entry())) {
                own.add(name);
            }
            if (!rewritten.containsKey(name)) {
                rewritten.put(name, rewrite(name, file));
            }
            byte[] code = rewritten.get(name);
            Guard.loadedClasses++;
            CodeSource source = new CodeSource(file.entry(), (Certificate[]) null);
            return defineClass(name, code, 0, code.length, source);
        } catch (IOException error) {
            throw new ClassNotFoundException(name, error);
        }
    }

    private void definePackageOf(String name, ClassFiles.ClassFile file) {
        String itsPackage = name.substring(0, Math.max(0, name.lastIndexOf('.')));
        if (file.manifest() != null && getDefinedPackage(itsPackage) == null) {
            definePackage(itsPackage, file.manifest(), null);
        }
    }

    /** A class that cannot be rewritten does not load, since its calls would go unseen. */
    byte[] rewrite(String name, ClassFiles.ClassFile file) throws IOException {
        try {
            ConstantPool pool = new ConstantPool(file.bytes());
            var boundary = new BoundaryPatcher(originOf(name, file.entry()), files::inJdk);
            List<Patcher> patchers = watchers(name, file.entry());
            if (patchers.isEmpty()
                    && pool.members().stream().allMatch(one -> boundary.crossingOf(one) == null)) {
                return file.bytes();
            }
            patchers.add(boundary);
            return new ClassRewriter(file.bytes(), pool, patchers).rewrite();
        } catch (RuntimeException error) {
            throw new ClassFormatError("ESG cannot rewrite " + name + ": " + error);
        }
    }

    private static Crossing.Origin originOf(String name, URL entry) {
        if (LOGGING.stream().anyMatch(name::startsWith)) {
            return Crossing.Origin.LOGGING;
        }
        return entry.getPath().endsWith("/") ? Crossing.Origin.PROJECT : Crossing.Origin.JAR;
    }

    private List<Patcher> watchers(String name, URL entry) {
        List<Patcher> patchers = new ArrayList<>();
        boolean isCovered = watch.covers(name, this::isPublic), isOwn = watch.isProject(entry);
        if (isCovered) {
            covered.add(name);
        }
        if (isCovered || isOwn && watch.seesState()) {
            patchers.add(
                    new ProbePatcher(
                            isCovered,
                            watch.seesState(),
                            method -> unprobed.add(name + "." + method)));
        }
        if (watch.seesState()) {
            patchers.add(new FaultPatcher(isCovered));
        }
        if (watch.seesState() && originOf(name, entry) != Crossing.Origin.LOGGING) {
            patchers.add(new StatePatcher(name, isOwn));
            patchers.add(new OrderPatcher());
        }
        return patchers;
    }

    private boolean isPublic(String name) {
        try {
            ClassFiles.ClassFile file = files.read(name);
            return file == null
                    || Modifier.isPublic(
                            ByteBuffer.wrap(file.bytes())
                                    .getChar(new ConstantPool(file.bytes()).end));
        } catch (IOException unreadable) {
            return true;
        }
    }
}
