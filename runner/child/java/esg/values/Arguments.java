package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.observation.Digest;
import esg.observation.State;
import esg.types.JavaType;
import esg.types.Operation;
import esg.types.Subject;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Chooses arguments for calls: new values, or ones aimed at what an object holds. */
public final class Arguments {
    private static final int DEEPEST = 2;

    private final Subject subject;
    private final Map<JavaType, List<Operation>> constructors = new HashMap<>();

    /** Recipes for other objects of the class. The survey adds them. */
    public final List<Recipe> siblings = new ArrayList<>();

    /** The types of the values that the class holds. The survey adds them. */
    public final List<JavaType> stored = new ArrayList<>();

    public Arguments(Subject subject) {
        this.subject = subject;
    }

    public static <T> T pick(List<T> options, Random random) {
        return options.get(random.nextInt(options.size()));
    }

    /** `contains(Object)` finds nothing unless it is given what the class holds. */
    public JavaType narrowed(JavaType type, Random random) {
        return type.raw() == Object.class && !stored.isEmpty() ? pick(stored, random) : type;
    }

    /** The first parameter for which there is no argument but null; null if there is none. */
    public JavaType obstacle(Operation operation) {
        return operation.parameters.stream()
                .filter(type -> !canMake(type, 0))
                .findFirst()
                .orElse(null);
    }

    /** A call whose values are numbered by `numbers`. */
    public Move fresh(Operation operation, IntSupplier numbers, Random random) {
        Object[] arguments = new Object[operation.arity()];
        Draw draw = new Draw(null, numbers, random);
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = draw.of(operation.parameters.get(i), 0);
        }
        return affordable(new Move(operation, arguments), Instance.LARGEST_QUANTITY, random);
    }

    /**
     * A call with values that `state` holds, or just lacks, with its boundaries, or with hard
     * values.
     */
    public Move aimed(Operation operation, State state, Random random) {
        Object[] arguments = new Object[operation.arity()];
        Draw draw = new Draw(state, () -> random.nextInt(random.nextInt(4) == 0 ? 300 : 6), random);
        // A key and its value are found together only if they are taken from one call.
        Object[] together = random.nextInt(5) < 2 ? draw.earlierMove().arguments() : new Object[0];
        for (int i = 0; i < arguments.length; i++) {
            JavaType type = operation.parameters.get(i);
            boolean reuses =
                    i < together.length
                            && fits(together[i], type)
                            && random.nextInt(type.raw() == int.class ? 2 : 8) > 0;
            arguments[i] = reuses ? draw.sameOrEqual(together[i]) : draw.of(type, 0);
        }
        return affordable(new Move(operation, arguments), 300, random);
    }

    /**
     * Every call with `count` tiny values for each parameter that takes values; at most `most` of
     * them.
     */
    public List<Move> tiny(Move pattern, IntPredicate varies, int count, int most, Random random) {
        List<Move> moves = new ArrayList<>(List.of(pattern));
        for (int i = 0; i < pattern.arguments().length; i++) {
            JavaType type = narrowed(pattern.operation().parameters.get(i), random);
            if (varies.test(i) && Values.classFor(type) != null) {
                List<Move> varied = new ArrayList<>();
                for (Object value : Values.tiny(type, type.isWholeNumber() ? count + 1 : count)) {
                    for (Move move : moves) {
                        varied.add(move.with(i, value));
                    }
                }
                Collections.shuffle(varied, random);
                moves = varied.stream().distinct().limit(most).toList();
            }
        }
        return moves;
    }

    /** Whether `argument` is a value or an element that a parameter of `type` takes. */
    public static boolean fits(Object argument, JavaType type) {
        if (argument instanceof Constructed made) {
            return type.raw().isAssignableFrom(made.creation().operation().owner.raw());
        }
        return argument == null
                ? !type.raw().isPrimitive()
                : Digest.isValue(argument) && type.boxed().isInstance(argument);
    }

    /** `move`, with a small number for each quantity that is above `largest`. */
    public static Move affordable(Move move, int largest, Random random) {
        for (int i = 0; i < move.arguments().length; i++) {
            if (move.operation().quantities[i] != null
                    && Math.abs(((Number) move.arguments()[i]).doubleValue()) > largest) {
                move =
                        move.with(
                                i,
                                Values.numbered(
                                        move.arguments()[i].getClass(),
                                        random.nextInt(Math.min(70, largest))));
            }
        }
        return move;
    }

    private boolean canMake(JavaType type, int depth) {
        if (Values.classFor(type) != null || type.raw() == Comparator.class || takesSibling(type)) {
            return true;
        }
        if (depth > DEEPEST) {
            return false;
        }
        if (!groupClasses(type).isEmpty()) {
            return type.arguments().stream()
                    .allMatch(cell -> canMake(cell.bounded(JavaType.Bound.EXACT), depth + 1));
        }
        JavaType answer = answerType(type);
        return answer != null
                ? answer.isVoid() || canMake(answer, depth + 1)
                : !constructorsOf(type).isEmpty();
    }

    private boolean takesSibling(JavaType type) {
        return type.raw().isAssignableFrom(subject.type.raw())
                && !siblings.isEmpty()
                && type.arguments().stream()
                        .allMatch(argument -> Values.classFor(argument) != null);
    }

    private static List<Class<?>> groupClasses(JavaType type) {
        return type.raw().isArray()
                ? List.of(type.raw())
                : Group.CLASSES.stream().filter(type.raw()::isAssignableFrom).limit(2).toList();
    }

    /**
     * The result of the one method that a functional interface leaves open; null for other types.
     */
    private static JavaType answerType(JavaType type) {
        if (!type.raw().isInterface()) {
            return null;
        }
        List<Method> open =
                Arrays.stream(type.raw().getMethods())
                        .filter(
                                method ->
                                        Modifier.isAbstract(method.getModifiers())
                                                && !method.getName().equals("equals"))
                        .toList();
        JavaType[] exact = new JavaType[type.arguments().size()];
        Arrays.setAll(exact, type::argument);
        return open.size() != 1
                ? null
                : JavaType.resolve(
                        open.get(0).getGenericReturnType(),
                        JavaType.of(type.raw(), exact).bindings());
    }

    /** Those that take only values and arrays. Of the JDK's, some would open a file or a socket. */
    private List<Operation> constructorsOf(JavaType type) {
        return constructors.computeIfAbsent(
                type,
                key -> {
                    Class<?> raw = type.raw();
                    boolean isOfTheJdk = raw.getModule().isNamed();
                    boolean isHarmless =
                            !isOfTheJdk
                                    || Number.class.isAssignableFrom(raw)
                                    || CharSequence.class.isAssignableFrom(raw);
                    List<Operation> found = new ArrayList<>();
                    for (Constructor<?> constructor : raw.getConstructors()) {
                        String signature =
                                raw.getSimpleName()
                                        + Arrays.stream(constructor.getParameterTypes())
                                                .map(Class::getSimpleName)
                                                .toList()
                                                .toString()
                                                .replace('[', '(')
                                                .replace(']', ')')
                                                .replace(" ", "");
                        Operation creator = Operation.of(signature, constructor, type);
                        if (creator != null
                                && isHarmless
                                && !Modifier.isAbstract(raw.getModifiers())
                                && !subject.isBanned(signature)
                                && creator.parameters.stream()
                                        .allMatch(
                                                p ->
                                                        Values.classFor(
                                                                        p.raw().isArray()
                                                                                ? p.argument(0)
                                                                                : p)
                                                                != null)) {
                            found.add(creator);
                        }
                    }
                    found.sort(Comparator.comparing(creator -> creator.signature));
                    // Objects that are all alike would make any two methods that take them look the
                    // same.
                    return found.stream().anyMatch(creator -> creator.arity() > 0)
                            ? found
                            : List.of();
                });
    }

    /** The arguments of one call. Without a state, its values are new and ordinary. */
    private final class Draw {
        private final State state;
        private final IntSupplier numbers;
        private final Random random;

        Draw(State state, IntSupplier numbers, Random random) {
            this.state = state;
            this.numbers = numbers;
            this.random = random;
        }

        Object of(JavaType declared, int depth) {
            JavaType type = depth > DEEPEST ? declared : narrowed(declared, random);
            Class<?> values = Values.classFor(type);
            if (values != null) {
                return state == null
                        ? Values.numbered(values, numbers.getAsInt())
                        : aimedValue(type, values);
            }
            if (!canMake(type, depth) || state != null && depth == 0 && random.nextInt(25) == 0) {
                return null;
            }
            if (type.raw() == Comparator.class) {
                return pick(List.of(Order.values()), random);
            }
            List<Class<?>> groups = groupClasses(type);
            if (takesSibling(type)
                    && (groups.isEmpty() || state != null && random.nextInt(5) == 0)) {
                boolean isTwin =
                        state != null && state.recipe().length() < 12 && random.nextInt(4) == 0;
                return new Sibling(isTwin ? state.recipe() : pick(siblings, random));
            }
            if (!groups.isEmpty()) {
                return group(type, pick(groups, random), depth);
            }
            JavaType answer = answerType(type);
            return answer != null ? function(type, answer, depth) : constructed(type);
        }

        /** The first and the last are the likeliest to be special. */
        Move earlierMove() {
            List<Move> moves = state.recipe().moves();
            return switch (random.nextInt(6)) {
                case 0 -> moves.get(Math.min(1, moves.size() - 1));
                case 1 -> moves.get(moves.size() - 1);
                default -> pick(moves, random);
            };
        }

        Object sameOrEqual(Object value) {
            return random.nextBoolean() ? value : Values.copy(value);
        }

        private Object aimedValue(JavaType type, Class<?> values) {
            int choice = random.nextInt(20);
            if (type.isWholeNumber() && random.nextBoolean()) {
                int landmark =
                        state.landmarks().isEmpty()
                                ? state.recipe().length() - 1
                                : pick(state.landmarks(), random);
                return Values.numbered(
                        values,
                        choice < 8
                                ? random.nextInt(landmark + 1)
                                : choice < 16 ? landmark - 2 + choice % 4 : choice - 17);
            }
            if (choice < 3) {
                return choice == 0 && !type.raw().isPrimitive()
                        ? null
                        : pick(Values.hard(type), random);
            }
            Supplier<Object> ordinary = () -> Values.numbered(values, numbers.getAsInt());
            return choice < 13
                    ? sameOrEqual(held(type, ordinary))
                    : choice < 16 ? Values.near(held(type, ordinary), random) : ordinary.get();
        }

        private Object held(JavaType type, Supplier<Object> otherwise) {
            for (int attempt = 0; attempt < 6; attempt++) {
                List<Object> given = Arrays.asList(earlierMove().arguments());
                Object one = given.isEmpty() ? null : pick(given, random);
                if (one instanceof Group group && !group.cells().isEmpty()) {
                    one = pick(group.cells(), random);
                }
                if (!given.isEmpty() && fits(one, type)) {
                    return one;
                }
            }
            return otherwise.get();
        }

        private Maker group(JavaType type, Class<?> group, int depth) {
            int size =
                    state == null
                            ? 1 + random.nextInt(3)
                            : pick(List.of(0, 1, 1, 2, 2, 3, 4, 6, 12), random);
            List<Object> cells = new ArrayList<>();
            for (int i = 0; i < size; i++) {
                cells.add(of(type.argument(0), depth + 1));
                if (Map.class.isAssignableFrom(group)) {
                    cells.add(of(type.argument(1), depth + 1));
                }
            }
            return new Group(group, cells);
        }

        private Maker function(JavaType type, JavaType answer, int depth) {
            int count = state == null ? 3 : pick(List.of(1, 1, 1, 2, 3, 5, 7), random);
            List<Object> answers = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                answers.add(answer.isVoid() ? null : of(answer, depth + 1));
            }
            if (state != null && random.nextInt(5) == 0) {
                answers.add(Callback.FAILURE);
            }
            return new Callback(type.raw(), answers);
        }

        private Object constructed(JavaType type) {
            Supplier<Object> made =
                    () ->
                            new Constructed(
                                    fresh(pick(constructorsOf(type), random), numbers, random));
            return state != null && random.nextBoolean() ? held(type, made) : made.get();
        }
    }
}
