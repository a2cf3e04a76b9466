package esg.boundary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says of each member of the JDK whether it only computes, by the table in `catalog.txt`. */
public final class Catalog {
    private record Rule(Contact contact, String owner, List<String> members) {
        boolean names(String name, String signature) {
            return members.stream()
                    .anyMatch(one -> matches(one, one.contains("(") ? signature : name));
        }
    }

    private static final List<Rule> RULES = readRules();
    private static final Map<String, List<Rule>> BY_OWNER = new HashMap<>();
    private static final Set<String> PACKAGES = packages();

    private Catalog() {}

    public static boolean isOfTheJdk(String className) {
        return PACKAGES.contains(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
    }

    /** A member that is not the JDK's only computes: what it does is seen in its own code. */
    public static synchronized Crossing find(Member member) {
        return new Crossing(
                isOfTheJdk(member.owner()) ? contactOf(member) : Contact.COMPUTES, member.brief());
    }

    private static Contact contactOf(Member member) {
        String name = member.isConstructor() ? "new" : member.name();
        String signature = member.isField() ? name : name + member.parameterList();
        // A constant or an exception is harmless, whatever the rest of its package does.
        boolean isHarmless =
                member.isField()
                        || member.owner().endsWith("Exception")
                        || member.owner().endsWith("Error");
        for (Rule rule : BY_OWNER.computeIfAbsent(member.owner(), Catalog::rulesFor)) {
            if (rule.members.isEmpty() ? !isHarmless : rule.names(name, signature)) {
                return rule.contact;
            }
        }
        return isHarmless ? Contact.COMPUTES : Contact.OTHER;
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
