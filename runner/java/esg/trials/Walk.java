package esg.trials;

import esg.boundary.Comparisons;
import esg.boundary.Comparisons.Trace;
import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Threw;
import esg.observation.Form;
import esg.observation.ObjectGraph;
import esg.observation.Snapshot;
import esg.trials.Run.Observation;
import esg.types.JavaType;
import esg.types.Subject;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Collects what accessors show from one object on, the nearest first. All of it is spare. */
public final class Walk {
    /** On the path to a value: a field's name, or an index into an array. */
    public record Part(Object selector, JavaType type) {}

    /** `trace` has the comparisons that were made on the way to it. */
    private record Node(List<Object> path, Object object, JavaType type, Trace trace) {
        Node child(Object step, Object part, JavaType partType) {
            List<Object> longer = new ArrayList<>(path);
            longer.add(step);
            return new Node(longer, part, partType, trace.plus(Comparisons.take()));
        }
    }

    private static final int FIRST_ITEMS = 4, MOST_VISITS = 80;

    private final Subject subject;
    private final Accessors accessors;
    private final int on, longest;
    private final Instance instance;
    private final List<Observation> found = new ArrayList<>();
    private final Deque<Node> pending = new ArrayDeque<>();
    private final Set<Object> opened = Collections.newSetFromMap(new IdentityHashMap<>(8));
    private int visits;

    /** `longest` is the most steps that a path may have. */
    Walk(Subject subject, Accessors accessors, int on, Instance instance, int longest) {
        this.subject = subject;
        this.accessors = accessors;
        this.on = on;
        this.instance = instance;
        this.longest = longest;
    }

    /** `path` is empty, or has the maker of an argument. */
    List<Observation> from(List<Object> path, Object object, JavaType type) {
        Node root = root(path, object, type);
        if (accessors.opens(type) && !Form.isValue(object)) {
            open(root);
        } else {
            show(root, path.isEmpty() ? instance : Instance.NONE);
        }
        return finish();
    }

    List<Observation> intoReceiver() {
        open(root(List.of(), instance.receiver, subject.type));
        return finish();
    }

    List<Observation> messageOf(Throwable thrown) {
        JavaType type = JavaType.of(Throwable.class);
        call(root(List.of(), thrown, type), new Move(accessors.method(type, "getMessage()")));
        return finish();
    }

    private static Node root(List<Object> path, Object object, JavaType type) {
        Comparisons.take();
        return new Node(path, object, type, Comparisons.take());
    }

    private List<Observation> finish() {
        for (Node node = pending.poll(); node != null; node = pending.poll()) {
            Object object = node.object;
            show(node, instance);
            boolean hasName = object == instance.receiver || instance.makerOf(object) != null;
            if (!Form.isValue(object) && !hasName && accessors.opens(node.type)) {
                open(node);
            }
        }
        return found;
    }

    /** `names` has the objects that are shown as themselves, since the test has made them. */
    private void show(Node node, Instance names) {
        Snapshot shown = Snapshot.of(node.object, subject, names);
        Trace trace = node.trace.plus(Comparisons.take());
        boolean opensItems = accessors.opensItems(node.type, shown);
        if (shown != Snapshot.OBJECT && !(opensItems && shown.items().contains(Snapshot.OBJECT))) {
            boolean isHashed =
                    shown.kind() == Snapshot.Kind.ITEMS && Inspector.isHashed(node.object);
            found.add(new Observation(on, null, node.path, shown, isHashed, trace, true));
        }
        if (opensItems && node.path.size() + 1 < longest) {
            openItems(node, shown.items().size());
        }
    }

    private void open(Node node) {
        if (node.path.size() >= longest || !opened.add(node.object)) {
            return;
        }
        for (Object accessor : accessors.of(node.type)) {
            if (accessor instanceof Move getter) {
                call(node, getter);
            } else if (accessor instanceof Field field) {
                JavaType type = subject.typeOf(field);
                Object value = ObjectGraph.read(field, node.object);
                add(node.child(new Part(field.getName(), type), value, type));
            }
        }
    }

    private void openItems(Node node, int size) {
        JavaType cell = node.type.argument(0);
        if (node.object instanceof Optional) {
            call(node, new Move(accessors.method(node.type, "get()")));
        } else if (node.type.raw().isArray()) {
            add(node.child(new Part("length", JavaType.INT), size, JavaType.INT));
            for (int at = 0; at < Math.min(size, FIRST_ITEMS); at++) {
                add(node.child(new Part(at, cell), Array.get(node.object, at), cell));
            }
        } else {
            call(node, new Move(accessors.method(node.type, "size()")));
            for (int at = 0; at < Math.min(size, FIRST_ITEMS); at++) {
                call(node, new Move(accessors.method(node.type, "get(int)"), at));
            }
        }
    }

    private void call(Node node, Move getter) {
        try {
            if (visits < MOST_VISITS && getter.operation().isUsable()) {
                add(node.child(getter, instance.playOn(node.object, getter), getter.result()));
            }
        } catch (Threw threw) {
            Comparisons.take();
        }
    }

    private void add(Node node) {
        if (visits++ < MOST_VISITS) {
            pending.add(node);
        }
    }
}
