package esg.types;

import com.sun.source.util.JavacTask;

import esg.boundary.Member;

import java.lang.reflect.Executable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.tools.ToolProvider;

/** Which release of the JDK first had a member. javac knows, as it does for `--release`. */
public final class Releases {
    /** That which the output is for: the project's, or else the oldest that ESG runs on. */
    public static final int OLDEST =
            Math.max(
                    8,
                    Math.min(Integer.getInteger("esg.release", 17), Runtime.version().feature()));

    /** That which tests must compile for. JDK 20 has dropped Java 7. */
    public static final int LANGUAGE =
            Integer.getInteger("esg.release", 8) < 8 && Runtime.version().feature() < 20
                    ? 7
                    : OLDEST;

    private static final Map<Integer, Releases> KNOWN = new HashMap<>();

    private final JavacTask javac;
    private final Map<Class<?>, Set<String>> members = new HashMap<>();

    private Releases(int release) {
        List<String> options = List.of("--release", Integer.toString(release), "-proc:none");
        javac =
                (JavacTask)
                        ToolProvider.getSystemJavaCompiler()
                                .getTask(null, null, ignored -> {}, options, null, null);
    }

    /** The first in which `member` can be called on `owner`; 0 if the oldest has it. */
    static int first(Class<?> owner, Executable member) {
        if (!isOfTheJdk(member.getDeclaringClass()) || member.getDeclaringClass() == Object.class) {
            return 0;
        }
        Member called = Member.of(member);
        String key = called.name() + called.parameterList();
        int release = OLDEST;
        while (release < Runtime.version().feature()
                && !KNOWN.computeIfAbsent(release, Releases::new).has(owner, key)) {
            release++;
        }
        return release == OLDEST ? 0 : release;
    }

    private boolean has(Class<?> owner, String key) {
        if (isOfTheJdk(owner)) {
            return members.computeIfAbsent(owner, this::membersOf).contains(key);
        }
        return Stream.concat(
                        Stream.ofNullable(owner.getSuperclass()), Stream.of(owner.getInterfaces()))
                .anyMatch(parent -> has(parent, key));
    }

    private Set<String> membersOf(Class<?> type) {
        TypeElement element = javac.getElements().getTypeElement(type.getCanonicalName());
        if (element == null) {
            return Set.of();
        }
        return javac.getElements().getAllMembers(element).stream()
                .filter(ExecutableElement.class::isInstance)
                .map(member -> key((ExecutableElement) member))
                .collect(Collectors.toSet());
    }

    private String key(ExecutableElement member) {
        return member.getParameters().stream()
                .map(parameter -> javac.getTypes().erasure(parameter.asType()).toString())
                .map(type -> type.replace("...", "[]").replaceFirst(".*\\.", ""))
                .collect(Collectors.joining(",", member.getSimpleName() + "(", ")"));
    }

    private static boolean isOfTheJdk(Class<?> type) {
        return type.getModule().isNamed();
    }
}
