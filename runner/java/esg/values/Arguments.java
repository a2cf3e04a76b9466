package esg.values;

import esg.coverage.Constants;
import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.observation.Form;
import esg.observation.State;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Nullable;
import esg.types.Operation;
import esg.types.Subject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Chooses arguments for calls: new values, or ones aimed at what an object holds. */
public final class Arguments {
    private static final int DEEPEST = 2;

    public final Makers makers;
    private final Subject subject;
    private final Map<Operation, Operation> adders = new HashMap<>();

    /** Recipes for other objects of the class. The survey adds them. */
    public final List<Recipe> siblings = new ArrayList<>();

    /** The types of the values that the class holds. The survey adds them. */
    public final List<JavaType> stored = new ArrayList<>();

    /** Objects for the types that no kind of `Makers` serves. The survey adds them. */
    public final Map<JavaType, List<Object>> assembled = new HashMap<>();

    /** With one, the code's own values and the project's objects are drawn too. */
    public @Nullable Pool pool;

    /**
     * Whether to draw only what a scenario has: no null, no hard value, and nothing of the code.
     */
    public boolean isPlain;

    public Arguments(Subject subject, Makers makers) {
        this.subject = subject;
        this.makers = makers;
    }

    public static <T> T pick(List<T> options, Random random) {
        return options.get(random.nextInt(options.size()));
    }

    /** `contains(Object)` finds nothing unless it is given what the class holds. */
    public JavaType narrowed(JavaType type, Random random) {
        return type.raw() == Object.class && !stored.isEmpty() ? pick(stored, random) : type;
    }

    /** The first parameter for which there is no argument but null; null if there is none. */
    public @Nullable JavaType obstacle(Operation operation) {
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
        IntSupplier any = () -> random.nextInt(random.nextInt(4) == 0 ? 300 : 6);
        Draw draw = new Draw(state, isPlain ? () -> 52 + random.nextInt(48) : any, random);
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

    /** Whether it gives a collection, which may be the only way to fill its object. */
    public static boolean exposesCollection(Operation getter) {
        Class<?> raw = getter.result.raw();
        return getter.arity() == 0
                && getter.name().startsWith("get")
                && (raw == List.class
                        || raw == Set.class
                        || raw == Map.class
                        || raw == Collection.class);
    }

    /**
     * A call of a method that changes its object; or an addition to the collection that it gives.
     */
    public Move changing(Operation method, State state, Random random) {
        Operation adder =
                exposesCollection(method)
                        ? adders.computeIfAbsent(method, Arguments::adderOf)
                        : null;
        boolean adds = adder != null && adder.isCallable && obstacle(adder) == null;
        return adds ? aimedAtResult(method, adder, state, random) : aimed(method, state, random);
    }

    private static Operation adderOf(Operation getter) {
        boolean isExact =
                getter.result.arguments().stream()
                        .allMatch(one -> one.bound() == JavaType.Bound.EXACT);
        return Members.methods(getter.result, "").stream()
                .filter(one -> isExact && one.name().equals(one.arity() == 1 ? "add" : "put"))
                .findFirst()
                .orElse(null);
    }

    /** Any value or object of the type; null if there is none. */
    Object any(JavaType type, Random random) {
        return new Draw(Pool.NO_STATE, () -> 10 * random.nextInt(10), random).of(type, 1);
    }

    /** A call of `method` on the result of `producer`; without one, on the receiver. */
    public Move aimedAtResult(
            @Nullable Operation producer, Operation method, State state, Random random) {
        Move move = aimed(method, state, random);
        return producer == null ? move : aimed(producer, state, random).followedBy(move);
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
            return type.raw().isAssignableFrom(made.creation().result().raw());
        }
        if (argument instanceof Order) {
            return type.raw() == Comparator.class;
        }
        return argument == null
                ? !type.raw().isPrimitive()
                : Form.isValue(argument) && type.boxed().isInstance(argument);
    }

    /** `call`, with the values of `earlier` in the same places, where they fit. */
    public static Move withValuesOf(Move earlier, Move call) {
        Object[] values = earlier.arguments();
        for (int i = 0; i < Math.min(values.length, call.arguments().length); i++) {
            call =
                    fits(values[i], call.operation().parameters.get(i))
                            ? call.with(i, values[i])
                            : call;
        }
        return call;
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

    public boolean canMake(JavaType type) {
        return canMake(type, 0);
    }

    private boolean canMake(JavaType type, int depth) {
        return hasOwnWay(type, depth) || isInPool(type);
    }

    private boolean isInPool(JavaType type) {
        Makers.Kind kind = makers.kind(type);
        boolean isPlain =
                kind == Makers.Kind.VALUE
                        || kind == Makers.Kind.GROUP
                        || type.raw() == Comparator.class;
        return pool != null && !isPlain && type.isVisible() && !pool.objectsOf(type).isEmpty();
    }

    /** What a callback is told is lost, so an object of the pool is the better listener. */
    private boolean isFunction(JavaType type) {
        return makers.kind(type) == Makers.Kind.CALLBACK
                && !makers.openMethod(type).result.isVoid()
                && !Iterable.class.isAssignableFrom(type.raw())
                && hasOwnWay(type, 0);
    }

    private boolean hasOwnWay(JavaType type, int depth) {
        if (assembled.containsKey(type)) {
            return true;
        }
        Makers.Kind kind = makers.kind(type);
        if (kind == Makers.Kind.VALUE || type.raw() == Comparator.class || takesSibling(type)) {
            return true;
        }
        return depth <= DEEPEST
                && switch (kind) {
                    case GROUP ->
                            type.exact().arguments().stream()
                                    .allMatch(cell -> canMake(cell, depth + 1));
                    case CONTAINER -> canMake(makers.container(type).cell(), depth + 1);
                    case CALLBACK -> {
                        JavaType answer = Makers.openMethod(type).result;
                        yield answer.isVoid() || canMake(answer, depth + 1);
                    }
                        // Objects that are all alike would make any two methods that take them look
                        // the same.
                    default ->
                            kind != Makers.Kind.NONE
                                    && makers.constructors(type).stream()
                                            .anyMatch(one -> one.arity() > 0);
                };
    }

    private boolean takesSibling(JavaType type) {
        return type.raw().isAssignableFrom(subject.type.raw())
                && !siblings.isEmpty()
                && type.arguments().stream()
                        .allMatch(argument -> Values.classFor(argument) != null);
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
            if (isPlain && (values != null || isFunction(type) || !isInPool(type))) {
                return values == null ? plainObject(type, depth) : plainValue(type, values);
            }
            if (values != null) {
                return state == null
                        ? Values.numbered(values, numbers.getAsInt())
                        : anyValue(type, values);
            }
            Object plain = state == null && !takesSibling(type) ? makers.value(type, 0) : null;
            if (plain instanceof Constructed made
                    && (pool == null || new Recipe(made.creation()).works())) {
                return makers.value(type, numbers.getAsInt());
            }
            boolean mayBeNull = state != null && depth == 0 && !isPlain;
            if (!canMake(type, depth) || mayBeNull && random.nextInt(25) == 0) {
                return null;
            }
            if (isInPool(type) && (!takesSibling(type) || random.nextInt(4) == 0)) {
                Supplier<Object> drawn = () -> pool.draw(type, random);
                return state != null && random.nextInt(4) == 0 ? held(type, drawn) : drawn.get();
            }
            if (assembled.containsKey(type)) {
                return pick(assembled.get(type), random);
            }
            if (type.raw() == Comparator.class) {
                return pick(List.of(Order.values()), random);
            }
            List<Class<?>> groups = Group.classesFor(type);
            if (takesSibling(type)
                    && (groups.isEmpty() || state != null && random.nextInt(5) == 0)) {
                boolean isTwin =
                        state != null
                                && state != Pool.NO_STATE
                                && state.recipe().length() < 12
                                && random.nextInt(4) == 0;
                return new Sibling(isTwin ? state.recipe() : pick(siblings, random));
            }
            return switch (makers.kind(type)) {
                case GROUP ->
                        group(type, pool == null ? pick(groups, random) : groups.get(0), depth);
                case CONTAINER ->
                        makers.container(type).holding(cells(depth, makers.container(type).cell()));
                case CALLBACK -> callback(type, depth);
                default -> constructed(type);
            };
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

        /** An index, a fraction, a value that the state holds, or a new one. */
        private Object plainValue(JavaType type, Class<?> values) {
            int choice = state == null ? 9 : random.nextInt(10);
            if (type.isWholeNumber() && choice < 5) {
                return Values.numbered(values, random.nextInt(state.landmarks().get(0) + 1));
            }
            if ((values == Double.class || values == Float.class) && choice < 2) {
                return values == Float.class ? (Object) 0.75f : (Object) 0.75;
            }
            Supplier<Object> fresh = () -> Values.plain(values, numbers.getAsInt());
            return choice < 8 ? held(type, fresh) : fresh.get();
        }

        /** The usual kind of group, or the most agreeable callback. */
        private Object plainObject(JavaType type, int depth) {
            return switch (canMake(type, depth) ? makers.kind(type) : Makers.Kind.NONE) {
                case GROUP -> group(type, Group.classesFor(type).get(0), depth);
                case CALLBACK -> makers.callbacks(type).get(0);
                default -> null;
            };
        }

        private Object anyValue(JavaType type, Class<?> values) {
            if (pool == null || random.nextInt(3) > 0) {
                return aimedValue(type, values);
            }
            boolean takesAny = type.raw() == Object.class && type.variable() == null;
            List<Class<?>> asked =
                    takesAny && random.nextBoolean()
                            ? CodeValues.loaded(Constants.OWN.classes)
                            : List.of();
            JavaType tested =
                    asked.isEmpty() ? null : JavaType.erased(pick(asked, random)).concrete();
            boolean isFunction = tested != null && makers.kind(tested) == Makers.Kind.CALLBACK;
            if (tested != null && !isFunction && canMake(tested, 1)) {
                return of(tested, DEEPEST);
            }
            Class<?> chosen =
                    takesAny
                            ? pick(
                                    List.of(String.class, Double.class, Boolean.class, Long.class),
                                    random)
                            : values;
            return CodeValues.like(Values.numbered(chosen, 10 * random.nextInt(10)), random);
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
            boolean isMap = Map.class.isAssignableFrom(group);
            return new Group(
                    group,
                    isMap
                            ? cells(depth, type.argument(0), type.argument(1))
                            : cells(depth, type.argument(0)));
        }

        /** A few rows, each with a cell for each of `types`. */
        private List<Object> cells(int depth, JavaType... types) {
            int size =
                    state == null || isPlain
                            ? 1 + random.nextInt(3)
                            : pick(List.of(0, 1, 1, 2, 2, 3, 4, 6, 12), random);
            List<Object> cells = new ArrayList<>();
            for (int i = 0; i < size * types.length; i++) {
                cells.add(of(types[i % types.length], depth + 1));
            }
            return cells;
        }

        private Maker callback(JavaType type, int depth) {
            JavaType answer = Makers.openMethod(type).result;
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
            Supplier<Object> made = () -> new Constructed(creation(type));
            return state != null && random.nextBoolean() ? held(type, made) : made.get();
        }

        /** At times of a hard value, but for a whole number, which may be a capacity. */
        private Move creation(JavaType type) {
            Move call = fresh(pick(makers.constructors(type), random), numbers, random);
            List<JavaType> taken = call.operation().parameters;
            boolean mayBeHard = state != null && !taken.isEmpty() && !taken.get(0).isWholeNumber();
            return mayBeHard && random.nextBoolean()
                    ? call.with(0, pick(Values.hard(taken.get(0)), random))
                    : call;
        }
    }
}
