package esg.boundary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Says of each member of the JDK whether it only computes, by the table in `catalog.txt`. */
public final class Catalog {
    private record Rule(Contact contact, String owner, List<String> members) {
        boolean covers(String name, String signature) {
            for (String member : members) {
                if (matches(member, member.contains("(") ? signature : name)) {
                    return true;
                }
            }
            return members.isEmpty();
        }
    }

    private static final List<Rule> RULES = readRules();
    private static final Map<String, List<Rule>> BY_OWNER = new HashMap<>();
    private static final Set<String> PACKAGES = packages();

    private Catalog() {}

    public static boolean isOfTheJdk(String className) {
        return PACKAGES.contains(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
    }

    /** `descriptor` is that of a method, or else of a field. A constructor is called `<init>`. */
    public static synchronized Crossing find(String owner, String name, String descriptor) {
        String own = name.equals("<init>") ? "new" : name;
        boolean isField = descriptor.charAt(0) != '(';
        String signature = isField ? own : signature(own, descriptor);
        boolean isError = owner.endsWith("Exception") || owner.endsWith("Error");
        Contact contact = isField || isError ? Contact.COMPUTES : Contact.OTHER;
        for (Rule rule : BY_OWNER.computeIfAbsent(owner, Catalog::rulesFor)) {
            // A constant or an exception is harmless, whatever the rest of its package does.
            if (rule.covers(own, signature) && !((isField || isError) && rule.members.isEmpty())) {
                contact = rule.contact;
                break;
            }
        }
        String simple = owner.substring(owner.lastIndexOf('.') + 1).replace('$', '.');
        return new Crossing(contact, own.equals("new") ? "new " + simple : simple + "." + own);
    }

    /** One that is not the JDK's only computes: what it does is seen in its own code. */
    public static Crossing find(Executable member) {
        String owner = member.getDeclaringClass().getName();
        if (!isOfTheJdk(owner)) {
            return new Crossing(Contact.COMPUTES, owner);
        }
        MethodType type = MethodType.methodType(void.class, member.getParameterTypes());
        String name = member instanceof Method ? member.getName() : "<init>";
        return find(owner, name, type.toMethodDescriptorString());
    }

    private static String signature(String name, String descriptor) {
        StringJoiner types = new StringJoiner(",", name + "(", ")");
        for (ClassDesc type : MethodTypeDesc.ofDescriptor(descriptor).parameterArray()) {
            types.add(type.displayName());
        }
        return types.toString();
    }

    private static List<Rule> rulesFor(String owner) {
        String name = owner.startsWith("java.") ? owner.substring("java.".length()) : owner;
        List<Rule> rules = new ArrayList<>(RULES);
        rules.removeIf(rule -> !matches(rule.owner, name));
        rules.sort(
                Comparator.comparing((Rule rule) -> rule.members.isEmpty())
                        .thenComparing(rule -> -rule.owner.length()));
        return rules;
    }

    private static boolean matches(String pattern, String text) {
        int star = pattern.indexOf('*');
        return star < 0
                ? pattern.equals(text)
                : text.regionMatches(0, pattern, 0, star)
                        && text.endsWith(pattern.substring(star + 1));
    }

    private static List<Rule> readRules() {
        List<Rule> rules = new ArrayList<>();
        Contact contact = null;
        var table = new InputStreamReader(Catalog.class.getResourceAsStream("catalog.txt"), UTF_8);
        for (String line : new BufferedReader(table).lines().toList()) {
            if (line.startsWith("#")) {
                continue;
            }
            if (!line.startsWith(" ")) {
                contact = Contact.valueOf(line);
                continue;
            }
            String[] parts = line.strip().split(":");
            List<String> members =
                    parts.length == 1 ? List.of() : List.of(parts[1].strip().split(" "));
            for (String owner : parts[0].split(" ")) {
                rules.add(new Rule(contact, owner, members));
            }
        }
        return rules;
    }

    private static Set<String> packages() {
        Set<String> packages = new HashSet<>();
        for (Module module : ModuleLayer.boot().modules()) {
            if (module != Catalog.class.getModule()) {
                packages.addAll(module.getPackages());
            }
        }
        return packages;
    }
}
