package esg.coverage;

import esg.execution.FreshLoader;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.Set;

/**
 * Loads a class anew, with probes in its own code: itself, its superclasses, the classes of its
 * package that are not public, and all that is nested in those. The JDK's classes get none, and nor
 * does one that the JVM would not take with them.
 */
public final class ProbingLoader extends FreshLoader {
    private final String subjectPackage;
    private final Set<Class<?>> family = new HashSet<>();
    private final Set<String> probed = new HashSet<>();

    public ProbingLoader(Class<?> subject) {
        subjectPackage = subject.getPackageName();
        for (Class<?> type = subject; type != null; type = type.getSuperclass()) {
            family.add(outermost(type));
        }
    }

    public static boolean hasProbes(Class<?> type) {
        return type.getClassLoader() instanceof ProbingLoader loader
                && loader.probed.contains(type.getName());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        return name.equals(Probes.class.getName()) ? Probes.class : super.findClass(name);
    }

    @Override
    protected byte[] rewritten(String name, byte[] file)
            throws IOException, ClassNotFoundException {
        if (!isOwn(name)) {
            return file;
        }
        try {
            byte[] withProbes = ClassRewriter.withProbes(file);
            link(name, withProbes);
            probed.add(name);
            return withProbes;
        } catch (RuntimeException | LinkageError error) {
            // It has something that the rewriter does not know, or its pool is full.
            return file;
        }
    }

    /** Has the JVM verify a class file, in a loader that can be thrown away. No code of it runs. */
    private static void link(String name, byte[] file) throws ClassNotFoundException {
        FreshLoader loader =
                new FreshLoader() {
                    @Override
                    protected byte[] rewritten(String other, byte[] own) {
                        return other.equals(name) ? file : own;
                    }
                };
        Class.forName(name, false, loader).getConstructors();
    }

    @Override
    protected ProtectionDomain origin(String name) throws ClassNotFoundException {
        return original(name).getProtectionDomain();
    }

    private static Class<?> original(String name) throws ClassNotFoundException {
        return Class.forName(name, false, getSystemClassLoader());
    }

    private boolean isOwn(String name) throws ClassNotFoundException {
        Class<?> outer = outermost(original(name));
        return family.contains(outer)
                || outer.getPackageName().equals(subjectPackage)
                        && !Modifier.isPublic(outer.getModifiers());
    }

    private static Class<?> outermost(Class<?> type) {
        return type.getEnclosingClass() == null ? type : outermost(type.getEnclosingClass());
    }
}
