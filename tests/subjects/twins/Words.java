package twins;

import java.util.*;

/** Its methods agree on short words in lower case. */
public class Words {
    private final TreeSet<String> words = new TreeSet<>();

    public boolean add(String word) { return words.add(word); }
    public boolean insert(String word) { return !words.contains(word) && words.add(word); }
    public boolean addTrimmed(String word) { return words.add(word.trim()); }
    public boolean contains(String word) { return words.contains(word); }
    public boolean has(Object word) { return word instanceof String && words.contains(word); }
    public boolean containsIgnoreCase(String word) { return words.stream().anyMatch(word::equalsIgnoreCase); }
    public int size() { return words.size(); }
    public String[] toArray() { return words.toArray(new String[0]); }
}
