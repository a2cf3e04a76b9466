package world;

import java.io.*;
import java.nio.file.*;
import java.time.*;
import java.util.*;
import java.util.function.*;
import java.util.logging.Logger;

/** A list that logs, stamps and caches, with one method for each way of depending on the world. */
public class Office {
    public enum Floor { GROUND, FIRST }

    private static final Logger LOG = Logger.getLogger("office");
    private static final Map<Integer, String> LABELS = new HashMap<>();
    private static final int FOUNDED = Year.now().getValue();
    private static int serial;
    private static String currency = "EUR";

    private final List<Integer> desks = new ArrayList<>();
    private final int number = ++serial;
    private Instant changed = Instant.now();

    public void add(int desk) { LOG.info("added " + desk); changed = Instant.now(); desks.add(desk); }
    public int size() { return desks.size(); }
    public String label(int desk) { return LABELS.computeIfAbsent(desk, key -> "D" + key); }
    public int sum() { int sum = 0; for (int one : Set.of(1, 2, 4)) sum += one; return sum; }
    public int seeded() { return new Random(7).nextInt(100); }
    public int half(int even) { assert even % 2 == 0; return even / 2; }
    public static boolean hasService() { return ServiceLoader.load(Runnable.class).findFirst().isPresent(); }

    public Instant changed() { return changed; }
    public int founded() { return FOUNDED; }
    public boolean isLeapDay() { return MonthDay.now().equals(MonthDay.of(3, 3)); }
    public boolean isRoundSecond() { return System.currentTimeMillis() % 977 == 0; }
    public long byReference() { LongSupplier clock = System::currentTimeMillis; return clock.getAsLong() >> 36; }
    public boolean isLucky() { return new Random().nextInt(100_000) == 4711; }
    public String token() { return System.getenv("OFFICE_TOKEN"); }
    public boolean isLive() { return "live".equals(System.getProperty("office.mode")); }
    public String price() { return String.format("%.2f", 1.5); }
    public int bytes() { return "\u00e9".getBytes().length; }
    public String tags() { return String.join(",", Set.of("a", "b")); }
    public int floors() { Set<Floor> all = new HashSet<>(); Collections.addAll(all, Floor.values()); Collections.addAll(all, Floor.FIRST); return all.size(); }
    public boolean isOwnId() { String id = UUID.randomUUID().toString(); return id != null && id.equals(id.trim()); }
    public boolean isFirstId() { return UUID.randomUUID().toString().startsWith("000"); }
    public Floor anyFloor() { return new HashSet<>(List.of(Floor.values())).iterator().next(); }
    public int dayHash() { return DayOfWeek.MONDAY.hashCode() & 1; }
    public int number() { return number; }
    public String currency() { return currency; }
    public static void useDollars() { currency = "USD"; }
    public int key() throws IOException { return System.in.read(); }
    public boolean hasPom() { return new File("pom.xml").exists(); }
    public void save() throws IOException { Files.writeString(Path.of("office.txt"), "saved"); }
    public int peek() throws Exception { ArrayList.class.getDeclaredField("size").setAccessible(true); return 1; }
}
