package esg.values;

import esg.execution.Maker;
import esg.execution.Move;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Nullable;
import esg.types.Operation;
import esg.types.Subject;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What can be passed for each type of parameter, and its plain forms. Nothing is run here. */
public final class Makers {
    public enum Kind {
        /** A primitive, box, string or enum. */
        VALUE,
        /** An array, or a collection or map of the JDK. */
        GROUP,
        /** Another object of the class under examination. */
        SIBLING,
        /** An object of another class that has a plain constructor and a method like `add`. */
        CONTAINER,
        /** An object for an interface that leaves one method open. */
        CALLBACK,
        /** An object that a constructor makes from values. */
        CONSTRUCTED,
        NONE
    }

    /** A number that no state is filled with. */
    private static final int ANSWER = 777;

    private static final Map<JavaType, Operation> OPEN_METHODS = new HashMap<>();

    private final Subject subject;
    private final Set<String> adderNames;
    private final Map<JavaType, Kind> kinds = new HashMap<>();
    private final Map<JavaType, Container> containers = new HashMap<>();
    private final Map<JavaType, List<Operation>> constructors = new HashMap<>();

    public Makers(Subject subject, String[] adderNames) {
        this.subject = subject;
        this.adderNames = Set.of(adderNames);
    }

    public Kind kind(JavaType type) {
        return kinds.computeIfAbsent(type, this::classify);
    }

    private Kind classify(JavaType type) {
        if (!type.isVisible()) {
            return Kind.NONE;
        }
        if (Values.classFor(type) != null) {
            return Kind.VALUE;
        }
        if (!Group.classesFor(type).isEmpty()) {
            return Kind.GROUP;
        }
        boolean isJdkCallback = isOfTheJdk(type) && openMethod(type) != null;
        if (type.raw().isAssignableFrom(subject.type.raw()) && !isJdkCallback) {
            return Kind.SIBLING;
        }
        try {
            if (container(type) != null) {
                return Kind.CONTAINER;
            }
            if (openMethod(type) != null) {
                return Kind.CALLBACK;
            }
            return constructors(type).isEmpty() ? Kind.NONE : Kind.CONSTRUCTED;
        } catch (LinkageError | TypeNotPresentException missing) {
            return Kind.NONE;
        }
    }

    /**
     * A value, or an element of a class of the user's that values can make. It differs for each
     * `number`, if the type has so many. Null if there is none.
     */
    public @Nullable Object value(JavaType type, int number) {
        Kind kind = kind(type);
        if (kind == Kind.VALUE) {
            return Values.numbered(Values.classFor(type), number);
        }
        if (kind == Kind.NONE || isOfTheJdk(type) || !type.arguments().isEmpty()) {
            return null;
        }
        for (Operation constructor : constructors(type)) {
            if (constructor.parameters.stream().noneMatch(one -> one.raw().isArray())) {
                Object[] values =
                        constructor.parameters.stream().map(one -> value(one, number)).toArray();
                return new Constructed(new Move(constructor, values));
            }
        }
        return null;
    }

    /** A group or container with a value for each of `numbers`; null if there are no values. */
    public @Nullable Maker filled(JavaType type, int[] numbers) {
        Container container = kind(type) == Kind.CONTAINER ? container(type) : null;
        boolean isMap = Map.class.isAssignableFrom(type.raw()) && container == null;
        List<Object> cells = new ArrayList<>();
        for (int number : numbers) {
            cells.add(value(container == null ? type.argument(0) : container.cell(), number));
            if (isMap) {
                cells.add(value(type.argument(1), number + 50));
            }
        }
        if (cells.contains(null)) {
            return null;
        }
        return container == null
                ? new Group(Group.classesFor(type).get(0), cells)
                : container.holding(cells);
    }

    /** Callbacks that answer in different ways, the most agreeable first. */
    public List<Object> callbacks(JavaType type) {
        if (type.raw() == Comparator.class) {
            return List.of(Order.NATURAL, Order.REVERSED);
        }
        return answers(openMethod(type)).stream()
                .<Object>map(answer -> new Callback(type.raw(), Collections.singletonList(answer)))
                .toList();
    }

    private List<?> answers(Operation method) {
        JavaType result = method.result;
        if (result.raw() == int.class && method.arity() == 2) {
            return List.of(Order.NATURAL, Order.REVERSED);
        }
        if (result.isVoid()) {
            return Collections.singletonList(null);
        }
        Object usual =
                kind(result) == Kind.GROUP ? filled(result, new int[0]) : value(result, ANSWER);
        return Arrays.asList(usual, result.raw().isPrimitive() ? value(result, 0) : null);
    }

    /** Null if `type` is no such class. */
    public Container container(JavaType type) {
        return containers.computeIfAbsent(type.exact(), this::findContainer);
    }

    private Container findContainer(JavaType type) {
        List<Operation> plain =
                isOfTheJdk(type)
                        ? List.of()
                        : constructors(type).stream().filter(one -> one.arity() == 0).toList();
        if (plain.isEmpty()) {
            return null;
        }
        for (Operation method : Members.methods(type, "")) {
            if (adderNames.contains(method.name())
                    && subject.mayCall(method)
                    && !method.isStatic()
                    && method.arity() == 1
                    && isElement(method.parameters.get(0))) {
                return new Container(plain.get(0), method);
            }
        }
        return null;
    }

    private boolean isElement(JavaType type) {
        return Values.classFor(type) != null || !isOfTheJdk(type) && !constructors(type).isEmpty();
    }

    /** The one method that a functional interface leaves open; null for other types. */
    public static @Nullable Operation openMethod(JavaType type) {
        return type.raw().isInterface()
                ? OPEN_METHODS.computeIfAbsent(type.exact(), Makers::findOpenMethod)
                : null;
    }

    private static Operation findOpenMethod(JavaType type) {
        List<Operation> open =
                Members.methods(type, "").stream()
                        .filter(method -> Modifier.isAbstract(method.executable.getModifiers()))
                        .filter(method -> !method.name().equals("equals"))
                        .toList();
        return open.size() == 1 ? open.get(0) : null;
    }

    /** Those that take only values and arrays of them. The shortest that takes any comes first. */
    List<Operation> constructors(JavaType type) {
        return constructors.computeIfAbsent(type, this::findConstructors);
    }

    private List<Operation> findConstructors(JavaType type) {
        Class<?> raw = type.raw();
        // Some of the JDK's would open a file or a socket.
        boolean isHarmless =
                !isOfTheJdk(type)
                        || Number.class.isAssignableFrom(raw)
                        || CharSequence.class.isAssignableFrom(raw);
        if (!isHarmless || Modifier.isAbstract(raw.getModifiers())) {
            return List.of();
        }
        return Members.constructors(type).stream()
                .filter(
                        one ->
                                subject.mayCall(one)
                                        && !one.isForFrameworks()
                                        && one.parameters.stream().allMatch(Makers::takesValues))
                .sorted(
                        Comparator.comparing(
                                one -> one.arity() == 0 ? Integer.MAX_VALUE : one.arity()))
                .toList();
    }

    private static boolean takesValues(JavaType type) {
        return Values.classFor(type.raw().isArray() ? type.argument(0) : type) != null;
    }

    private static boolean isOfTheJdk(JavaType type) {
        return type.raw().getModule().isNamed();
    }
}
