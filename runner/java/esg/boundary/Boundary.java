package esg.boundary;

import java.io.InputStream;
import java.lang.reflect.Executable;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Rewritten code reports here where it leaves for the world. It is refused, answered or noted. */
public final class Boundary {
    /** What the class gets in place of a call that might do harm. */
    public static final class Refusal extends SecurityException {
        private static final long serialVersionUID = 1;

        private Refusal(Crossing crossing) {
            super("it " + crossing);
        }
    }

    private static final List<Crossing> NUMBERED = new CopyOnWriteArrayList<>();

    /** The first of each contact since the last restart, but for those that rule out a test. */
    private static final Map<Contact, Crossing> ANSWERED = new EnumMap<>(Contact.class);

    private static Crossing obstacle;

    /** Whether there has ever been one. It may have changed the JVM for good. */
    public static boolean hasMetObstacle;

    private Boundary() {}

    /** Sets the JVM up. Files may be changed only in `scratch`. */
    public static void install(String scratch, String[] classpath) {
        Folders.set(scratch, classpath);
        Answers.enter(World.USUAL);
        System.setIn(
                new InputStream() {
                    @Override
                    public int read() {
                        note(new Crossing(Contact.INPUT, "System.in"));
                        return -1;
                    }

                    @Override
                    public int available() {
                        return read() + 1;
                    }
                });
    }

    /** The number by which rewritten code reports it. */
    public static synchronized int number(Crossing crossing) {
        if (!NUMBERED.contains(crossing)) {
            NUMBERED.add(crossing);
        }
        return NUMBERED.indexOf(crossing);
    }

    // What rewritten code calls

    public static void cross(int number) {
        before(NUMBERED.get(number), null);
    }

    /** The first of `operands` is the receiver; null for a constructor or a static method. */
    public static void before(Object[] operands, int number) {
        before(NUMBERED.get(number), operands);
    }

    /** What the code gets in place of `result`. */
    public static Object after(Object result, Object[] operands, int number) {
        return Answers.to(NUMBERED.get(number), result, operands);
    }

    public static void before(Crossing crossing, Object[] operands) {
        switch (crossing.contact()) {
            case COMPUTES -> {}
            case REFLECTION -> beforeReflection(crossing, operands);
            case CLASSPATH -> {
                if (operands[0] instanceof URL url && !Folders.isOnClasspath(url)) {
                    boolean isLocal = Folders.isLocal(url);
                    before(crossing.as(isLocal ? Contact.READS_FILE : Contact.NETWORK), operands);
                }
            }
            case READS_FILE -> {
                if (!Folders.areOnClasspath(operands)) {
                    note(crossing);
                }
            }
            case CHANGES_FILE, OTHER -> beforeUnknownEffect(crossing, operands);
            case CHANCE -> {
                // A generator with a given seed only computes.
                if (operands[0] == null) {
                    note(crossing);
                }
            }
            case SHUFFLE -> {
                if (!Chance.isGivenSeededGenerator(operands)) {
                    note(crossing);
                }
            }
            default -> {
                if (crossing.contact().isRefused()) {
                    throw refusal(crossing);
                }
                note(crossing);
            }
        }
    }

    /** Whatever is given a file outside the scratch folder, or an address, may act on it. */
    private static void beforeUnknownEffect(Crossing crossing, Object[] operands) {
        if (Folders.hasAddress(crossing, operands)) {
            throw refusal(crossing.as(Contact.NETWORK));
        }
        if (Folders.onlyReads(crossing, operands)) {
            before(crossing.as(Contact.READS_FILE), operands);
        } else if (Folders.areInScratch(crossing, operands)) {
            note(crossing);
        } else {
            throw refusal(crossing.as(Contact.CHANGES_FILE));
        }
    }

    private static void beforeReflection(Crossing crossing, Object[] operands) {
        if (!(operands[0] instanceof Executable member)) {
            return;
        }
        Crossing meant = Catalog.find(Member.of(member));
        List<Object> given = new ArrayList<>();
        given.add(operands.length > 2 ? operands[1] : null);
        if (operands[operands.length - 1] instanceof Object[] arguments) {
            given.addAll(Arrays.asList(arguments));
        }
        // The result of such a call is not answered.
        Contact contact = meant.contact().variants > 0 ? Contact.OTHER : meant.contact();
        before(new Crossing(contact, meant.member(), crossing.origin()), given.toArray());
    }

    private static Refusal refusal(Crossing crossing) {
        note(crossing);
        return new Refusal(crossing);
    }

    static void note(Crossing crossing) {
        if (crossing.origin() == Crossing.Origin.LOGGING) {
            return;
        }
        Initializers.note(crossing);
        if (!crossing.contact().rulesOutTests()) {
            ANSWERED.putIfAbsent(crossing.contact(), crossing);
        } else if (obstacle == null) {
            obstacle = crossing;
            hasMetObstacle = true;
        }
    }

    // What ESG asks

    /** Forgets all that has been noted. The clock and chance give the same answers once more. */
    public static void restart() {
        if (!ANSWERED.isEmpty()) {
            ANSWERED.clear();
            Clocks.rewind();
            Chance.rewind();
        }
        obstacle = null;
    }

    /** The first crossing since the last time that no test may have; null if there is none. */
    public static Crossing takeObstacle() {
        Crossing taken = obstacle;
        obstacle = null;
        return taken;
    }

    public static boolean hasAnswered(Contact contact) {
        return ANSWERED.containsKey(contact);
    }

    /** Adds the worlds that would have answered otherwise, each with the crossing to blame. */
    public static void addOtherWorlds(Map<World, Crossing> worlds) {
        for (Crossing crossing : ANSWERED.values()) {
            addWorlds(worlds, crossing);
        }
        if (hasAnswered(Contact.CLOCK)) { // A calendar has the zone and the locale in it too.
            addWorlds(worlds, ANSWERED.get(Contact.CLOCK).as(Contact.PLACE));
        }
    }

    private static void addWorlds(Map<World, Crossing> worlds, Crossing crossing) {
        for (int variant = 1; variant <= crossing.contact().variants; variant++) {
            worlds.putIfAbsent(new World(crossing.contact(), variant), crossing);
        }
    }
}
