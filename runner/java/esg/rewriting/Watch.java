package esg.rewriting;

import java.lang.reflect.Modifier;
import java.net.URL;
import java.security.CodeSource;
import java.util.HashSet;
import java.util.Set;

/**
 * What is to be seen of the classes, beside the boundary.
 *
 * @param jar that of the class under test, whose code then counts as the project's; else empty
 * @param family the top-level classes in which branches are counted: the class under test and its
 *     superclasses. So they are in the classes of `ownPackage` that are not public.
 * @param seesState whether static fields, orders and all the project's comparisons are seen
 */
public record Watch(String jar, Set<String> family, String ownPackage, boolean seesState) {
    public static final Watch NOTHING = new Watch("", Set.of(), null, false);

    public static Watch of(Class<?> subject, boolean seesState) {
        Set<String> family = new HashSet<>();
        for (Class<?> type = subject; type != null; type = type.getSuperclass()) {
            family.add(topLevelOf(type.getName()));
        }
        CodeSource source = subject.getProtectionDomain().getCodeSource();
        String jar = source == null ? "" : String.valueOf(source.getLocation());
        return new Watch(jar, family, subject.getPackageName(), seesState);
    }

    static String topLevelOf(String name) {
        int nested = name.indexOf('$', name.lastIndexOf('.') + 2);
        return nested < 0 ? name : name.substring(0, nested);
    }

    /** Whether the classes of a jar or folder are the project's. */
    boolean isProject(URL entry) {
        return entry.getPath().endsWith("/") || entry.toString().equals(jar);
    }

    /** `flags` are those of the top-level class. */
    boolean covers(String topLevel, int flags) {
        String itsPackage = topLevel.substring(0, Math.max(0, topLevel.lastIndexOf('.')));
        return family.contains(topLevel)
                || itsPackage.equals(ownPackage) && !Modifier.isPublic(flags);
    }
}
