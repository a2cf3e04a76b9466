package esg.coverage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The numbers and strings in the project's code, which the rewriter collects. */
public final class Constants {
    private static final int LONGEST = 120, LONGEST_PHRASE = 16;

    /** Those of the class under test, and those of the project's other classes. */
    public static final Constants OWN = new Constants(), OTHER = new Constants();

    /** The texts that calls have given. What one method prints, another may parse. */
    public static final Constants GIVEN = new Constants();

    public final List<Number> numbers = new ArrayList<>();

    /** The names of those that an `instanceof` or a cast asks for, and that a `catch` does. */
    public final Set<String> classes = new LinkedHashSet<>(), caught = new LinkedHashSet<>();

    public final List<String> texts = new ArrayList<>();
    private final Set<Object> known = new HashSet<>();

    private Constants() {}

    /** A phrase is most likely a message. */
    public synchronized void add(Object constant) {
        if (constant instanceof String text && text.length() <= LONGEST && known.add(text)) {
            if (text.length() <= LONGEST_PHRASE || !text.matches("(?s).*[a-z] [a-z].*")) {
                texts.add(text);
            }
        } else if (constant instanceof Number number && known.add(number)) {
            numbers.add(number);
        }
    }
}
