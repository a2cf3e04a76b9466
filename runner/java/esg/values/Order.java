package esg.values;

import esg.observation.Digest;

import java.util.Comparator;

/** The comparators that a class is given. */
public enum Order implements Comparator<Object> {
    NATURAL,
    REVERSED,
    NULLS_FIRST,
    /** Ties values that are not equal, as String.CASE_INSENSITIVE_ORDER does. */
    COARSE;

    @Override
    public int compare(Object one, Object other) {
        return switch (this) {
            case NATURAL -> natural(one, other);
            case REVERSED -> natural(other, one);
            case NULLS_FIRST ->
                    one == null || other == null
                            ? Boolean.compare(one != null, other != null)
                            : natural(one, other);
            case COARSE ->
                    one instanceof Integer a && other instanceof Integer b
                            ? Integer.compare(a >> 1, b >> 1)
                            : natural(one, other);
        };
    }

    @SuppressWarnings("unchecked")
    private static int natural(Object one, Object other) {
        return one == null || one instanceof Comparable
                ? ((Comparable<Object>) one).compareTo(other)
                : Long.compare(Digest.ofElement(one), Digest.ofElement(other));
    }
}
