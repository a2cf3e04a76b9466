package esg.rewriting;

import java.net.URL;
import java.security.CodeSource;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What is to be seen of the classes, beside the boundary.
 *
 * @param jar that of the class under test, whose code then counts as the project's; else empty
 * @param family the class under test and its superclasses. Branches are counted in them, in their
 *     nested classes, and in the classes of `ownPackage` that are not public.
 * @param elsewhere classes that get tests of their own, by their names in the source
 * @param seesState whether static fields, orders and all the project's comparisons are seen
 */
public record Watch(
        String jar,
        Set<String> family,
        String ownPackage,
        Set<String> elsewhere,
        boolean seesState) {
    public static final Watch NOTHING = new Watch("", Set.of(), null, Set.of(), false);

    public static Watch of(Class<?> subject, boolean seesState, String... elsewhere) {
        Set<String> family = new HashSet<>();
        for (Class<?> type = subject; type != null; type = type.getSuperclass()) {
            family.add(type.getName());
        }
        CodeSource source = subject.getProtectionDomain().getCodeSource();
        String jar = source == null ? "" : String.valueOf(source.getLocation());
        return new Watch(jar, family, subject.getPackageName(), Set.of(elsewhere), seesState);
    }

    /** Whether the classes of a jar or folder are the project's. */
    boolean isProject(URL entry) {
        return entry.getPath().endsWith("/") || entry.toString().equals(jar);
    }

    /** Whether branches are counted in the class. */
    boolean covers(String name, Predicate<String> isPublic) {
        if (family.contains(name) || elsewhere.contains(name.replace('$', '.'))) {
            return family.contains(name);
        }
        int dot = name.lastIndexOf('.'), nested = name.lastIndexOf('$');
        if (nested <= dot + 1) {
            return name.substring(0, Math.max(0, dot)).equals(ownPackage) && !isPublic.test(name);
        }
        String outer = name.substring(0, nested);
        boolean isSibling = family.stream().anyMatch(one -> one.startsWith(outer + "$"));
        return covers(outer, isPublic) || isSibling && !isPublic.test(name);
    }
}
