package esg.trials;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.Form;
import esg.observation.Snapshot;
import esg.observation.State;
import esg.trials.Run.Observation;
import esg.types.JavaType;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Constructed;
import esg.values.Stub;
import esg.values.Told;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Observes ordinary objects as a person's test would: through their getters and open fields. */
public final class PropertyInspector extends Inspector {
    private static final int MOST_ASSERTED = 3, MOST_ASSERTED_OF_NEW = 6, LONG_ASSERTION = 130;

    /** The longest paths into a result or the receiver, and into an argument. */
    private static final int DEEP = 6, SHALLOW = 3;

    private final Subject subject;
    private final Accessors accessors;

    /** `observers` are the methods of the class under test that are known to change nothing. */
    public PropertyInspector(Subject subject, List<Operation> observers) {
        this.subject = subject;
        accessors = new Accessors(subject, observers);
    }

    @Override
    Run.Before before(Recipe setUp) throws Threw {
        return new Run.Before(new State(setUp, List.of()), ofReceiver(new Instance(setUp)), -1);
    }

    /**
     * The getters of a result are asserted anyway, and the JDK's own code needs no test. But a
     * function that the JDK has composed is the project's.
     */
    @Override
    boolean mayFollow(Trial trial, Move move, Object object, JavaType on) {
        Operation method = move.operation();
        boolean isFunction = object instanceof Comparator || object.getClass().isHidden();
        boolean isOfTheJdk =
                object.getClass().getModule().isNamed() && !isFunction
                        || method.executable.getDeclaringClass().getModule().isNamed()
                                && !Modifier.isAbstract(method.executable.getModifiers());
        return !isOfTheJdk
                && !method.name().equals("hashCode")
                && !(isFunction && method.name().equals("equals"))
                && !(on != null && accessors.opens(on) && accessors.has(on, method));
    }

    /** An object with accessors, or an array or a list of some. */
    @Override
    boolean opens(JavaType type, Object result, Instance instance) {
        // A look at an iterator or a stream would use it up.
        return accessors.opens(type)
                || !Form.isCursor(result)
                        && accessors.opensItems(type, Snapshot.of(result, subject, instance));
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
                List<Observation> found = walk(at, instance, DEEP).from(List.of(), result, type);
                add(found, List.of(), creates ? MOST_ASSERTED_OF_NEW : MOST_ASSERTED, playing);
            } else {
                playing.observeView(at, false);
            }
        }
        if (Suspects.hasOwnMessage(playing.thrown)) {
            Walk walk = walk(playing.results.size() - 1, instance, SHALLOW);
            playing.observations.addAll(walk.messageOf(playing.thrown));
        }
        List<Observation> old = playing.before.observations();
        boolean changes =
                instance.receiver != null && add(ofReceiver(instance), old, MOST_ASSERTED, playing);
        observeArguments(playing);
        if (instance.made().keySet().stream()
                        .anyMatch(one -> one instanceof Stub it && it.listens())
                || !instance.told.isEmpty()) {
            boolean isNews = instance.told.size() > playing.toldInSetUp;
            Walk walk = walk(Trial.RECEIVER, instance, SHALLOW);
            walk.from(List.of(new Told()), instance.told, JavaType.of(List.class))
                    .forEach(one -> playing.observations.add(isNews ? one.asserted() : one));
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
        boolean isSecond =
                one.path().size() > SHALLOW
                        || accessors.isDerived(one.path())
                        || one.length() > LONG_ASSERTION;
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
        return walk(Trial.RECEIVER, instance, DEEP).intoReceiver();
    }

    private List<Observation> ofMade(Maker maker, Instance instance) {
        Object object = instance.made().get(maker);
        if (!(maker instanceof Constructed made) || object == null || object == instance.receiver) {
            return List.of();
        }
        JavaType type = made.creation().result();
        boolean isUsedUp = Form.isCursor(object) && !accessors.opens(type);
        return isUsedUp
                ? List.of()
                : walk(Trial.RECEIVER, instance, SHALLOW).from(List.of(maker), object, type);
    }

    private Walk walk(int on, Instance instance, int longest) {
        return new Walk(subject, accessors, on, instance, longest);
    }
}
