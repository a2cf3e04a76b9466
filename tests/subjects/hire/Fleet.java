package hire;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

public class Fleet<T extends Fleet.Van> {
    public static class Van {
        private final String name;
        private boolean retired;
        private static final List<String> COLOURS = new ArrayList<>(List.of("red"));

        public Van(String name) { this.name = name; }
        public String getName() { return name; }
        public boolean isRetired() { return retired; }
        /** All vans share it, so no test may add to it. */
        public List<String> getColours() { return COLOURS; }
        public void retire() { retired = true; }
    }

    private final List<T> vans = new ArrayList<>();
    private final Consumer<T> garage;

    public Fleet(Consumer<T> garage) { this.garage = garage; }

    /** The only way to add one. */
    public List<T> getVans() { return vans; }

    public void service() {
        for (T van : vans) {
            if (!van.isRetired()) garage.accept(van);
        }
    }

    public static int kind(Object key) { return key instanceof LocalDate ? 1 : key instanceof Van ? 2 : 3; }
    public static int colours(Van van) { return van.getColours().size(); }
    public static int[][] grid(int seats) { return new int[][] {{seats}}; }

    public static <E extends Enum<E>> E next(E value) {
        E[] all = value.getDeclaringClass().getEnumConstants();
        return all[(value.ordinal() + 1) % all.length];
    }
}
