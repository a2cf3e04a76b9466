package esg.values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Draws a string that a regular expression is likely to match. */
public final class Patterns {
    private static final Pattern SPECIAL = Pattern.compile("[\\\\\\[(|^].|.[*+?{$]");
    private static final Pattern CHARACTER =
            Pattern.compile(
                    "\\\\[pP]\\{\\w+}|\\\\.|\\[\\^?]?(\\\\.|\\[[^]]*]|[^]])*]|.", Pattern.DOTALL);
    private static final Pattern GROUP = Pattern.compile("\\((\\?(<?[=!]|<\\w+>|[a-z-]*:?))?");
    private static final Pattern REPEAT =
            Pattern.compile("([*+?]|\\{(\\d{1,2})(,(\\d{0,2}))?})[?+]?");
    private static final String ALPHABET =
            "abcxyzABCXYZ0123456789 -_.,:;/@#$%&*+=!?<>()[]{}|\\^~'\"`\t\n"
                    + "defghijklmnopqrstuvwDEFGHIJKLMNOPQRSTUVW";
    private static final Map<String, String> MATCHING = new HashMap<>();

    private final String regex;
    private final Random random;
    private int at;

    private Patterns(String regex, Random random) {
        this.regex = regex;
        this.random = random;
    }

    /** `text` itself if it does not look like one. */
    public static String example(String text, Random random) {
        return SPECIAL.matcher(text).find() ? new Patterns(text, random).choice() : text;
    }

    private String choice() {
        List<String> options = new ArrayList<>(List.of(sequence()));
        while (at < regex.length() && regex.charAt(at++) == '|') {
            options.add(sequence());
        }
        return Arguments.pick(options, random);
    }

    private String sequence() {
        StringBuilder text = new StringBuilder();
        while (at < regex.length() && "|)".indexOf(regex.charAt(at)) < 0) {
            int start = at;
            atom();
            Matcher repeat = next(REPEAT);
            int end = at;
            for (int left = repeat == null ? 1 : times(repeat);
                    left > 0 && text.length() < 80;
                    left--) {
                at = start;
                text.append(atom());
            }
            at = end;
        }
        return text.toString();
    }

    private String atom() {
        Matcher group = next(GROUP);
        if (group != null) {
            String inner = choice();
            return group.group().matches(".*[=!]") ? "" : inner;
        }
        String fitting = MATCHING.computeIfAbsent(next(CHARACTER).group(), Patterns::matching);
        return fitting.isEmpty()
                ? ""
                : String.valueOf(fitting.charAt(random.nextInt(fitting.length())));
    }

    private int times(Matcher repeat) {
        if (repeat.group(2) == null) {
            int least = repeat.group(1).equals("+") ? 1 : 0;
            return least + random.nextInt(repeat.group(1).equals("?") ? 2 : 3);
        }
        int least = Integer.parseInt(repeat.group(2));
        String most = repeat.group(3) == null ? repeat.group(2) : repeat.group(4);
        return least
                + random.nextInt(
                        1 + (most.isEmpty() ? 2 : Math.abs(Integer.parseInt(most) - least)));
    }

    private Matcher next(Pattern token) {
        Matcher matcher = token.matcher(regex).region(at, regex.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    /** An anchor matches no character. */
    private static String matching(String atom) {
        try {
            Matcher matcher = Pattern.compile(atom).matcher(ALPHABET);
            return String.join("", matcher.results().map(found -> found.group()).toList());
        } catch (PatternSyntaxException literal) {
            return atom;
        }
    }
}
