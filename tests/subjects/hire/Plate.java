package hire;

import java.util.HashMap;
import java.util.Map;

/** All but `letter` have a fault. */
public class Plate implements Comparable<Plate> {
    private final String code;
    private int years;

    public Plate(String code) { this.code = java.util.Objects.requireNonNull(code); }

    public int getYears() { return years; }
    public char letter(int index) { return code.charAt(index); }
    public static String region(String code) { return code.substring(0, 2); }

    public static int fee(String region) {
        Map<String, Integer> fees = new HashMap<>();
        fees.put("ZH", 40);
        return fees.get(region);
    }

    public void renew(int more) {
        years += more;
        if (more < 0) throw new IllegalArgumentException();
    }

    @Override public boolean equals(Object other) { return code.equalsIgnoreCase(((Plate) other).code); }
    @Override public int hashCode() { return code.hashCode(); }
    @Override public int compareTo(Plate other) { return years < other.years ? -1 : 1; }
}
