package hire;

import java.util.HashMap;
import java.util.Map;

public final class Zone {
    private static final Map<String, Zone> KNOWN = new HashMap<>();
    private final String name;

    private Zone(String name) { this.name = name; }

    public static Zone of(String name) {
        Zone zone = KNOWN.get(name);
        if (zone == null) KNOWN.put(name, zone = new Zone(name));
        return zone;
    }

    public java.util.stream.Stream<String> names() { return java.util.stream.Stream.of(name); }

    public boolean admits(Fleet.Van van) { return !van.isRetired() && van.getName().startsWith(name); }
}
