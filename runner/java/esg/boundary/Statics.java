package esg.boundary;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The static fields that the project's code uses. Changes to them are undone between trials. One
 * that only fills a cache or counts is harmless, and any other makes its field a *setting*.
 */
public final class Statics {
    /** A field, in the present loader. */
    private static final class Root {
        final Field field;
        final String name;

        /** Null while an initializer or a first use may still be building its value. */
        Cells cells;

        long heardAt = -1;
        boolean isUsed, isSetting, hasCounter;

        Root(Field field) {
            this.field = field;
            name = field.getDeclaringClass().getSimpleName() + "." + field.getName();
        }

        boolean hasSetter() {
            return WITH_SETTER.contains(key(field.getDeclaringClass().getName(), field.getName()));
        }
    }

    /** What a trial has left in the cells that it changed. */
    public record Change(Map<Cells.Cell, Object> values, List<Root> roots) {}

    private static final List<String> KEYS = new ArrayList<>();
    private static final Map<String, Integer> NUMBERS = new HashMap<>();
    private static final Set<String> WITH_SETTER = new HashSet<>();
    private static final Map<Field, Root> BY_FIELD = new HashMap<>();
    private static final List<Root> USED = new ArrayList<>(), UNSET = new ArrayList<>();

    private static Root[] roots = {};
    private static Predicate<Class<?>> isOfTheProject;
    private static Thread thread;
    private static long epoch;
    private static boolean hasMemoized;

    private Statics() {}

    /** From now on the classes are those of the thread's loader, and start afresh. */
    public static void start(Predicate<Class<?>> isOfTheProject) {
        Statics.isOfTheProject = isOfTheProject;
        thread = Thread.currentThread();
        roots = new Root[0];
        BY_FIELD.clear();
        USED.clear();
        UNSET.clear();
        Initializers.forget();
        Orders.renewHashes();
    }

    /** The classes are going to be rewritten anew. */
    public static synchronized void forgetSetters() {
        WITH_SETTER.clear();
    }

    // What the rewriter calls

    private static String key(String owner, String field) {
        return owner + " " + field;
    }

    public static synchronized int number(String owner, String field) {
        if (NUMBERS.putIfAbsent(key(owner, field), KEYS.size()) == null) {
            KEYS.add(key(owner, field));
        }
        return NUMBERS.get(key(owner, field));
    }

    /** A method that any test may call puts a given value into the field. */
    public static synchronized void addSetter(String owner, String field) {
        WITH_SETTER.add(key(owner, field));
    }

    // What rewritten code calls

    /** Before the field is read or written. */
    public static void useField(int number) {
        if (number >= roots.length || roots[number] == null || roots[number].heardAt != epoch) {
            if (Thread.currentThread() == thread) {
                use(rootOf(number));
            }
        }
    }

    /** Before `computeIfAbsent`, which fills a cache without a branch of the project's own. */
    public static void memoize() {
        hasMemoized = true;
    }

    /** A constant of an enum is a static field too, however the code comes by it. */
    public static void use(Enum<?> constant) {
        if (thread != null && isOfTheProject.test(constant.getDeclaringClass())) {
            useField(number(constant.getDeclaringClass().getName(), constant.name()));
        }
    }

    private static void use(Root root) {
        if (root == null) {
            return;
        }
        Object value = Cells.read(root.field, null); // Its class is initialized first.
        Initializers.use(root.field.getDeclaringClass());
        if (Initializers.isRunning()) {
            root.cells = null;
            return;
        }
        root.heardAt = epoch;
        if (!isOfTheProject.test(root.field.getDeclaringClass()) || root.isUsed) {
            return;
        }
        root.isUsed = true;
        USED.add(root);
        if (value == null && !root.hasSetter()) {
            UNSET.add(root);
        }
        if (root.cells == null) {
            root.cells = new Cells(root.field, isOfTheProject);
        }
        if (root.cells.hasGenerator) {
            Boundary.note(new Crossing(Contact.CHANCE, root.name));
        }
        if (root.hasCounter) {
            vary(root, Contact.COUNTER, cell -> cell.isCounter);
        }
        if (root.isSetting || root.hasSetter()) {
            if (Modifier.isFinal(root.field.getModifiers()) || other(value, 1) == null) {
                Boundary.note(new Crossing(Contact.READS_SETTING, root.name));
            } else {
                vary(root, Contact.SETTING, cell -> cell == root.cells.all.get(0));
            }
        }
    }

    /** In another world, the project's other tests have been at the field. */
    private static void vary(Root root, Contact contact, Predicate<Cells.Cell> varies) {
        Boundary.note(new Crossing(contact, root.name));
        int variant = Answers.variant(contact);
        for (Cells.Cell cell : variant == 0 ? List.<Cells.Cell>of() : root.cells.all) {
            if (varies.test(cell)) {
                cell.set(other(cell.now(), variant));
            }
        }
    }

    /** Another value like `value`; null if there is no telling what would do. */
    private static Object other(Object value, int variant) {
        int step = variant == 1 ? 1 : 1009;
        if (value instanceof Boolean flag) {
            return !flag;
        }
        if (value instanceof Integer number) {
            return number + step;
        }
        if (value instanceof Long number) {
            return number + step;
        }
        if (value instanceof Double number) {
            return number + step;
        }
        if (value instanceof Enum<?> constant) {
            Object[] all = constant.getDeclaringClass().getEnumConstants();
            return all[Math.floorMod(constant.ordinal() + (variant == 1 ? 1 : -1), all.length)];
        }
        return value instanceof String text ? text + step : null;
    }

    /** Null if the instruction is going to fail. */
    private static Root rootOf(int number) {
        if (number >= roots.length) {
            roots = Arrays.copyOf(roots, 2 * KEYS.size());
        }
        if (roots[number] == null) {
            String[] names = KEYS.get(number).split(" ");
            try {
                Class<?> owner = Class.forName(names[0], false, thread.getContextClassLoader());
                Field field = fieldOf(owner, names[1]);
                if (field != null && field.trySetAccessible()) {
                    roots[number] = BY_FIELD.computeIfAbsent(field, Root::new);
                }
            } catch (ClassNotFoundException | LinkageError missing) {
                return null;
            }
        }
        return roots[number];
    }

    private static Field fieldOf(Class<?> owner, String name) {
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    return field;
                }
            }
        }
        return Arrays.stream(owner.getFields())
                .filter(field -> field.getName().equals(name))
                .findFirst()
                .orElse(null);
    }

    // What ESG asks

    static void listenAgain() {
        epoch++;
    }

    /** After a call. A value that it has made on first use stays, as if an initializer had. */
    public static void keepFirstValues() {
        if (UNSET.isEmpty()) {
            return;
        }
        for (Root root : UNSET) {
            if (Cells.read(root.field, null) != null) {
                root.cells = new Cells(root.field, isOfTheProject);
            }
        }
        UNSET.removeIf(root -> Cells.read(root.field, null) != null);
    }

    /** Null if nothing has changed since the last undoing. */
    public static Change change() {
        Change change = new Change(new LinkedHashMap<>(), new ArrayList<>());
        for (Root root : USED) {
            int known = change.values.size();
            for (Cells.Cell cell : root.cells == null ? List.<Cells.Cell>of() : root.cells.all) {
                if (!cell.holds(cell.saved())) {
                    change.values.put(cell, cell.now());
                }
            }
            if (change.values.size() > known) {
                change.roots.add(root);
            }
        }
        return change.roots.isEmpty() ? null : change;
    }

    /**
     * Judges `first` after the same calls have been made once more, with nothing undone. A cache
     * stays as it is then, and the code takes another way. A counter goes up by as much again.
     *
     * @param isLikely whether other tests may make such calls too, so that a field is a setting
     * @return what rules out a test of those calls; null if nothing does
     */
    public static Crossing judge(Change first, boolean tookAnotherWay, boolean isLikely) {
        boolean isCache = tookAnotherWay || hasMemoized;
        Change second = change();
        for (Root root : second == null ? first.roots : second.roots) {
            for (Cells.Cell cell : root.cells == null ? List.<Cells.Cell>of() : root.cells.all) {
                Object once = first.values.getOrDefault(cell, cell.saved());
                boolean isWhole = once instanceof Integer || once instanceof Long;
                if (isWhole && !cell.holds(once) && cell.saved() instanceof Number start) {
                    long rise = ((Number) cell.now()).longValue() - ((Number) once).longValue();
                    boolean isEven = rise == ((Number) once).longValue() - start.longValue();
                    if (isCache || isEven && Math.abs(rise) < 100) {
                        root.hasCounter = cell.isCounter = true;
                        continue;
                    }
                }
                boolean isFilled =
                        (isCache || cell.isMemo) && !root.hasSetter()
                                || !first.values.containsKey(cell);
                if (!isFilled || !cell.holds(once)) {
                    root.isSetting |= isLikely;
                    return new Crossing(Contact.CHANGES_SETTING, root.name);
                }
            }
        }
        return null;
    }

    /** Some code has taken another way the second time, if only in an observation. */
    public static void noteMemos(Change first) {
        first.values.forEach((cell, once) -> cell.isMemo |= cell.mayBeMemo() && cell.holds(once));
    }

    public static Crossing blame(Change change) {
        return new Crossing(Contact.COUNTER, change.roots.get(0).name);
    }

    public static void undo() {
        if (USED.isEmpty()) {
            return;
        }
        for (int at = USED.size() - 1; at >= 0; at--) {
            Cells cells = USED.get(at).cells;
            for (Cells.Cell cell : cells == null ? List.<Cells.Cell>of() : cells.all) {
                if (!cell.holds(cell.saved())) {
                    cell.set(cell.saved());
                }
            }
        }
        forgetUses();
    }

    /** What has changed so far is the state from which later changes count. */
    public static void accept() {
        USED.forEach(root -> root.cells = null);
        forgetUses();
    }

    private static void forgetUses() {
        for (Root root : USED) {
            root.isUsed = false;
        }
        USED.clear();
        UNSET.clear();
        hasMemoized = false;
        listenAgain();
    }
}
