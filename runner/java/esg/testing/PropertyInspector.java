package esg.testing;

import esg.boundary.Comparisons;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.Form;
import esg.observation.Snapshot;
import esg.observation.State;
import esg.testing.Run.Observation;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Constructed;
import esg.values.Stub;
import esg.values.Told;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Observes ordinary objects as a person's test would: through their getters and open fields. */
public final class PropertyInspector extends Inspector {
    /** On the path to a value: a field's name, or an index into an array. */
    public record Part(Object selector, JavaType type) {}

    private static final int DEEPEST = 2, FIRST_ITEMS = 4, MOST_SEEN = 60, LONG_ASSERTION = 130;
    private static final int MOST_ASSERTED = 3, MOST_ASSERTED_OF_NEW = 6;
    private static final JavaType THROWABLE = JavaType.of(Throwable.class);

    private final Subject subject;
    private final Accessors accessors;
    private final Map<JavaType, List<Operation>> jdkMethods = new HashMap<>();

    /** `observers` are the methods of the class under test that are known to change nothing. */
    public PropertyInspector(Subject subject, List<Operation> observers) {
        this.subject = subject;
        accessors = new Accessors(subject, observers);
    }

    @Override
    Run.Before before(Recipe setUp) throws Threw {
        return new Run.Before(new State(setUp, List.of()), ofReceiver(new Instance(setUp)), -1);
    }

    /** The getters of a result are asserted anyway, and the JDK's own code needs no test. */
    @Override
    boolean mayFollow(Trial trial, Move move, Object object, JavaType on) {
        Operation method = move.operation();
        boolean isOfTheJdk =
                object.getClass().getModule().isNamed()
                        || method.executable.getDeclaringClass().getModule().isNamed()
                                && !Modifier.isAbstract(method.executable.getModifiers());
        return !isOfTheJdk
                && !method.name().equals("hashCode")
                && !(on != null && opens(on) && accessors.has(on, method));
    }

    /** An object with accessors, or an array or a list of some. */
    @Override
    boolean opens(JavaType type, Object result, Instance instance) {
        return opens(type)
                || opensItems(type) && hasObjects(Snapshot.of(result, subject, instance));
    }

    private static boolean hasObjects(Snapshot shown) {
        return shown.items().stream().anyMatch(item -> item.kind() != Snapshot.Kind.VALUE);
    }

    /** Whether objects of the type show more through accessors than by themselves. */
    private boolean opens(JavaType type) {
        Class<?> raw = type.raw();
        boolean isGroup = Iterable.class.isAssignableFrom(raw) || Map.class.isAssignableFrom(raw);
        return !raw.getModule().isNamed()
                && !raw.isArray()
                && !raw.isEnum()
                && (!isGroup || raw == subject.type.raw())
                && !accessors.of(type).isEmpty();
    }

    private boolean opensItems(JavaType type) {
        return (type.raw().isArray() || type.raw() == List.class || type.raw() == Optional.class)
                && opens(type.argument(0));
    }

    @Override
    void beforeCall(Playing playing) {
        for (Maker maker : List.copyOf(playing.instance.made().keySet())) {
            playing.given.computeIfAbsent(maker, one -> ofMade(one, playing.instance));
        }
    }

    /** What is new is asserted: in a result, in the receiver and in the arguments. */
    @Override
    boolean observe(Playing playing) {
        Instance instance = playing.instance;
        for (int at = 0; at < playing.results.size(); at++) {
            JavaType type = playing.outcomes.get(at).type();
            Object result = playing.results.get(at);
            if (type != null && opens(type, result, instance)) {
                boolean creates = playing.trial.steps().get(at).move().operation().isConstructor();
                List<Observation> found = new Walk(at, instance).from(List.of(), result, type);
                add(found, List.of(), creates ? MOST_ASSERTED_OF_NEW : MOST_ASSERTED, playing);
            } else {
                playing.observeView(at, false);
            }
        }
        if (Suspects.hasOwnMessage(playing.thrown)) {
            Walk walk = new Walk(playing.results.size() - 1, instance);
            walk.call(List.of(), playing.thrown, new Move(method(THROWABLE, "getMessage()")), 1);
            playing.observations.addAll(walk.found);
        }
        List<Observation> old = playing.before.observations();
        boolean changes =
                instance.receiver != null && add(ofReceiver(instance), old, MOST_ASSERTED, playing);
        observeArguments(playing);
        if (instance.made().keySet().stream()
                        .anyMatch(one -> one instanceof Stub it && it.listens())
                || !instance.told.isEmpty()) {
            Walk walk = new Walk(Trial.RECEIVER, instance);
            walk.from(List.of(new Told()), instance.told, JavaType.of(List.class))
                    .forEach(
                            one ->
                                    playing.observations.add(
                                            one.shown().isBlank() ? one : one.asserted()));
        }
        return changes;
    }

    /** Only those that have changed: a fault seldom changes an argument that is else only read. */
    private void observeArguments(Playing playing) {
        if (playing.original != null) {
            playing.original.observations().stream()
                    .flatMap(
                            one ->
                                    one.path().stream()
                                            .limit(1)
                                            .filter(Constructed.class::isInstance))
                    .distinct()
                    .forEach(
                            maker ->
                                    playing.observations.addAll(
                                            ofMade((Maker) maker, playing.instance)));
        }
        playing.given.forEach(
                (maker, old) -> {
                    List<Observation> now = ofMade(maker, playing.instance);
                    if (!now.stream().allMatch(one -> one.isAmong(old))) {
                        add(now, old, MOST_ASSERTED, playing);
                    }
                });
    }

    /** Adds `now`, of which the most telling news is asserted. Whether there is any. */
    private boolean add(List<Observation> now, List<Observation> old, int most, Playing playing) {
        if (playing.original != null) {
            return playing.observations.addAll(now);
        }
        List<Observation> news = now.stream().filter(one -> !one.isAmong(old)).toList();
        List<Observation> best = new ArrayList<>(news);
        List<Observation> wholes = news.stream().filter(one -> dullness(one) == 0).toList();
        best.removeIf(one -> wholes.stream().anyMatch(whole -> isWithin(one, whole)));
        best.sort(Comparator.comparing(this::dullness).thenComparing(one -> one.path().size()));
        long lively = best.stream().filter(one -> dullness(one) == 0).count();
        List<Observation> telling =
                best.stream().limit(Math.max(1, Math.min(most, lively))).toList();
        now.forEach(one -> playing.observations.add(telling.contains(one) ? one.asserted() : one));
        return !news.isEmpty();
    }

    /** What is long, or derived from fields, comes second. Null, 0 and false say least. */
    private int dullness(Observation one) {
        boolean isSecond = accessors.isDerived(one.path()) || one.length() > LONG_ASSERTION;
        return one.shown().isBlank() ? 2 : isSecond ? 1 : 0;
    }

    private static boolean isWithin(Observation part, Observation whole) {
        int depth = whole.path().size();
        return part.path().size() > depth && part.path().subList(0, depth).equals(whole.path())
                || isWithin(part.shown(), whole.shown());
    }

    /** Whether a text shows the other value too. */
    private static boolean isWithin(Snapshot part, Snapshot whole) {
        if (part.kind() == Snapshot.Kind.ITEMS) {
            return !part.items().isEmpty()
                    && part.items().stream().allMatch(one -> isWithin(one, whole));
        }
        boolean isLong = part.value() instanceof Number number && number.longValue() >= 10;
        return (part.kind() == Snapshot.Kind.TEXT || isLong)
                && whole.value() instanceof String text
                && !text.equals(part.value())
                && text.contains(part.value().toString());
    }

    private List<Observation> ofReceiver(Instance instance) {
        Walk walk = new Walk(Trial.RECEIVER, instance);
        walk.open(List.of(), instance.receiver, subject.type, 0);
        return walk.found;
    }

    private List<Observation> ofMade(Maker maker, Instance instance) {
        Object object = instance.made().get(maker);
        if (!(maker instanceof Constructed made) || object == null || object == instance.receiver) {
            return List.of();
        }
        JavaType type = made.creation().result();
        boolean isUsedUp = Form.isCursor(object) && !opens(type);
        return isUsedUp
                ? List.of()
                : new Walk(Trial.RECEIVER, instance).from(List.of(maker), object, type);
    }

    /** Collects what can be seen from one object. All that it finds is spare. */
    private final class Walk {
        final List<Observation> found = new ArrayList<>();
        private final int on;
        private final Instance instance;

        Walk(int on, Instance instance) {
            this.on = on;
            this.instance = instance;
            Comparisons.take();
        }

        /** `root` starts each path: it is empty, or has the maker of an argument. */
        List<Observation> from(List<Object> root, Object object, JavaType type) {
            visit(root, object, type, 0);
            return found;
        }

        private void visit(List<Object> path, Object object, JavaType type, int depth) {
            boolean isNamed =
                    depth > 0 && (object == instance.receiver || instance.makerOf(object) != null);
            boolean mayOpen = !isNamed && !Form.isValue(object) && depth < DEEPEST;
            if (mayOpen && opens(type) && (depth == 0 || Form.isOpaque(object))) {
                open(path, object, type, depth);
                return;
            }
            boolean isRoot = depth == 0 && !path.isEmpty();
            Snapshot shown = Snapshot.of(object, subject, isRoot ? Instance.NONE : instance);
            boolean opensItems = mayOpen && opensItems(type) && hasObjects(shown);
            if (shown != Snapshot.OBJECT
                    && !(opensItems && shown.items().contains(Snapshot.OBJECT))) {
                boolean isHashed = shown.kind() == Snapshot.Kind.ITEMS && isHashed(null, object);
                found.add(
                        new Observation(on, null, path, shown, isHashed, Comparisons.take(), true));
            }
            if (opensItems) {
                openItems(path, object, type, shown.items().size());
            }
        }

        void open(List<Object> path, Object object, JavaType owner, int depth) {
            for (Object accessor : accessors.of(owner)) {
                if (found.size() >= MOST_SEEN) {
                    return;
                } else if (accessor instanceof Move getter) {
                    call(path, object, getter, depth + 1);
                } else if (accessor instanceof Field field) {
                    JavaType type = subject.typeOf(field);
                    List<Object> longer = plus(path, new Part(field.getName(), type));
                    visit(longer, read(field, object), type, depth + 1);
                }
            }
        }

        private void openItems(List<Object> path, Object items, JavaType type, int size) {
            if (items instanceof Optional) {
                call(path, items, new Move(method(type, "get()")), 1);
                return;
            }
            boolean isArray = type.raw().isArray();
            if (isArray) {
                visit(plus(path, new Part("length", JavaType.INT)), size, JavaType.INT, DEEPEST);
            } else {
                call(path, items, new Move(method(type, "size()")), DEEPEST);
            }
            for (int at = 0; at < Math.min(size, FIRST_ITEMS); at++) {
                JavaType cell = type.argument(0);
                if (isArray) {
                    visit(plus(path, new Part(at, cell)), Array.get(items, at), cell, 1);
                } else {
                    call(path, items, new Move(method(type, "get(int)"), at), 1);
                }
            }
        }

        void call(List<Object> path, Object object, Move getter, int depth) {
            try {
                Operation operation = getter.operation();
                if (operation.isUsable()) {
                    Object result = instance.playOn(object, getter);
                    visit(plus(path, getter), result, operation.result, depth);
                }
            } catch (Threw threw) {
                Comparisons.take();
            }
        }
    }

    private Operation method(JavaType owner, String signature) {
        return jdkMethods.computeIfAbsent(owner, type -> Members.methods(type.exact(), "")).stream()
                .filter(method -> method.signature.equals(signature))
                .findFirst()
                .orElseThrow();
    }

    private static Object read(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException error) {
            throw new IllegalStateException(error);
        }
    }

    private static List<Object> plus(List<Object> path, Object step) {
        List<Object> longer = new ArrayList<>(path);
        longer.add(step);
        return longer;
    }
}
