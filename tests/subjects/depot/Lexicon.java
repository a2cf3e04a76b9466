package depot;

import java.util.TreeMap;

/** A map whose keys are no type parameter. */
public class Lexicon<V> extends TreeMap<String, V> {
}
