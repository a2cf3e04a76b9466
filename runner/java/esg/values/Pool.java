package esg.values;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.ObjectGraph;
import esg.observation.State;
import esg.types.JavaType;
import esg.types.Nullable;
import esg.types.Operation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;

/**
 * For each type, objects that have been made without an exception. More are made as it is asked.
 */
public final class Pool {
    /**
     * How to come by an object of a type, the plainest first.
     *
     * @param products methods of other objects, such as a builder's
     * @param stubbing null if there can be no stub
     */
    public record Ways(
            List<Operation> creators,
            List<Maker> constants,
            List<Operation> products,
            List<Operation> setters,
            @Nullable Stubbing stubbing) {
        /** Each creator, constant and product by itself. */
        List<Ways> each() {
            List<Operation> none = List.of();
            List<Ways> each = new ArrayList<>();
            creators.forEach(one -> each.add(new Ways(List.of(one), List.of(), none, none, null)));
            constants.forEach(one -> each.add(new Ways(none, List.of(one), none, none, null)));
            products.forEach(one -> each.add(new Ways(none, List.of(), List.of(one), none, null)));
            return each;
        }
    }

    /** What arguments are aimed at where there is no receiver. */
    public static final State NO_STATE =
            new State(new Recipe(new Move(null, 10, 20, 30)), List.of(3));

    private static final int DEEPEST = 4,
            FIRST_OBJECTS = 6,
            FIRST_ATTEMPTS = 150,
            MOST_OBJECTS = 40;
    private static final int MOST_SETTERS = 4, MOST_PARTS = 40;

    private final Arguments arguments;
    private final Function<JavaType, Ways> library;
    private final Map<JavaType, Ways> ways = new LinkedHashMap<>();
    private final Map<JavaType, List<Object>> objects = new HashMap<>();

    /** The depth at which the first objects of a type were made. */
    private final Map<JavaType, Integer> depths = new HashMap<>();

    private final List<Constructed> offered = new ArrayList<>();
    private int depth;

    public Pool(Arguments arguments, Function<JavaType, Ways> library) {
        this.arguments = arguments;
        this.library = library;
    }

    /** The plainest first. While the first ones are being made, a type has none. */
    public List<Object> objectsOf(JavaType declared) {
        JavaType type = keyOf(declared);
        List<Object> known = objects.get(type);
        // What has failed deep inside another object may only have lacked room.
        boolean mayRetry = known != null && known.isEmpty() && depth < depths.get(type);
        if (known != null && !mayRetry || depth >= DEEPEST) {
            return known == null ? List.of() : known;
        }
        depths.put(type, depth);
        objects.put(type, known = new ArrayList<>());
        boolean isOfTheJdk = type.raw().getModule().isNamed();
        known.addAll(isOfTheJdk ? JdkValues.of(type.raw()) : List.of());
        known.addAll(type.raw() == Class.class ? ClassLiteral.suiting(declared) : List.of());
        if (known.isEmpty()) {
            Random random = new Random(0);
            for (int attempt = 0;
                    attempt < FIRST_ATTEMPTS && known.size() < FIRST_OBJECTS;
                    attempt++) {
                boolean isPlain = attempt < FIRST_ATTEMPTS / 10;
                add(type, attempt(type, waysOf(type), isPlain, random), random);
            }
            known.sort((one, other) -> partsOf(one) - partsOf(other));
        }
        known.addAll(suiting(offered, type));
        return known;
    }

    /** An object that a suite has made. */
    public void offer(Constructed made) {
        if (new Recipe(made.creation()).works()) {
            offered.add(made);
            objects.forEach((type, known) -> known.addAll(suiting(List.of(made), type)));
        }
    }

    private static List<Constructed> suiting(List<Constructed> objects, JavaType type) {
        return objects.stream().filter(one -> one.creation().result().suits(type)).toList();
    }

    Ways waysOf(JavaType type) {
        return ways.computeIfAbsent(type, library);
    }

    /** Any class suits a `Class<?>`, while the objects of other types must agree on one. */
    private static JavaType keyOf(JavaType declared) {
        return declared.raw() == Class.class ? declared : declared.concrete();
    }

    /** `type` has some. */
    Object draw(JavaType declared, Random random) {
        JavaType type = keyOf(declared);
        boolean isNew = depth < 2 && ways.containsKey(type) && random.nextInt(3 + 3 * depth) == 0;
        isNew |= arguments.isPlain && depth == 1 && ways.containsKey(type);
        Object made = isNew ? attempt(type, ways.get(type), false, random) : null;
        // A scenario must not depend on those of other targets.
        add(type, arguments.isPlain ? null : made, random);
        return made == null ? Arguments.pick(objects.get(type), random) : made;
    }

    /** The search has come by an object. What could not be made without one is tried again. */
    public void addResult(JavaType type, Constructed made, Random random) {
        boolean isFirst = false;
        for (JavaType wanted : partsOf(made) <= MOST_PARTS ? ways.keySet() : Set.<JavaType>of()) {
            if (type.suits(wanted) && objects.containsKey(wanted)) {
                isFirst |= objects.get(wanted).isEmpty();
                add(wanted, made, random);
            }
        }
        if (isFirst) {
            objects.values().removeIf(List::isEmpty);
        }
    }

    /** Random arguments have not been enough for these, but a search may be. */
    public List<Operation> creatorsOfScarceTypes() {
        List<Operation> creators = new ArrayList<>();
        ways.forEach(
                (type, own) -> {
                    if (objects.getOrDefault(type, List.of()).size() < FIRST_OBJECTS) {
                        own.creators.stream().filter(one -> one.arity() > 0).forEach(creators::add);
                    }
                });
        return creators;
    }

    /** Another object of its type; or the same, with one more call or with another argument. */
    public Object varied(Constructed made, Random random) {
        JavaType type = made.creation().result().concrete();
        if (objectsOf(type).isEmpty()) {
            return made;
        }
        if (!ways.containsKey(type) || random.nextInt(4) == 0) {
            return draw(type, random);
        }
        List<Move> moves = new ArrayList<>(recipeOf(made, type).moves());
        List<Operation> setters = ways.get(type).setters;
        int at = random.nextInt(moves.size());
        if (!setters.isEmpty() && moves.size() <= 2 * MOST_SETTERS && random.nextBoolean()) {
            State state = new State(new Recipe(List.copyOf(moves)), NO_STATE.landmarks());
            moves.add(arguments.changing(Arguments.pick(setters, random), state, random));
        } else {
            moves.set(at, redrawn(moves.get(at), random));
        }
        return new Constructed(
                moves.size() == 1
                        ? moves.get(0)
                        : Move.given(new Sibling(new Recipe(moves)), type));
    }

    private Move redrawn(Move move, Random random) {
        if (move.operation().isIdentity() || move.operation().arity() == 0) {
            return move.then() == null ? move : move.followedBy(redrawn(move.then(), random));
        }
        int at = random.nextInt(move.operation().arity());
        return move.with(at, call(move.operation(), false, random).arguments()[at]);
    }

    private void add(JavaType type, Object made, Random random) {
        List<Object> known = objects.get(type);
        if (made != null && !known.contains(made)) {
            if (known.size() == MOST_OBJECTS) {
                known.remove(FIRST_OBJECTS + random.nextInt(MOST_OBJECTS - FIRST_OBJECTS));
            }
            known.add(made);
        }
    }

    /** Null if it does not work. One that `isPlain` has ordinary values, and gets no setter. */
    Object attempt(JavaType type, Ways own, boolean isPlain, Random random) {
        depth++;
        try {
            Maker made = creation(type, own, isPlain, random);
            if (made == null || insideOf(recipeOf(made, type)) == null) {
                return null;
            }
            boolean mayBeSet =
                    !isPlain
                            && !arguments.isPlain
                            && !own.setters.isEmpty()
                            && made instanceof Constructed;
            List<Operation> setters = new ArrayList<>();
            for (int left = mayBeSet ? random.nextInt(MOST_SETTERS + 1) : 0; left > 0; left--) {
                setters.add(Arguments.pick(own.setters, random));
            }
            made =
                    after(
                            setters,
                            made,
                            type,
                            method -> arguments.changing(method, NO_STATE, random));
            return partsOf(made) <= MOST_PARTS ? made : null;
        } finally {
            depth--;
        }
    }

    /** The object after a call of each of `setters`, but for those that throw or change nothing. */
    private Maker after(
            List<Operation> setters, Maker made, JavaType type, Function<Operation, Move> call) {
        Recipe start = recipeOf(made, type), recipe = start;
        Long inside = setters.isEmpty() ? null : insideOf(recipe);
        for (Operation setter : setters) {
            Recipe longer = recipe.plus(call.apply(setter));
            Long changed = insideOf(longer);
            if (changed != null && !changed.equals(inside)) {
                recipe = longer;
                inside = changed;
            }
        }
        return recipe == start ? made : new Constructed(Move.given(new Sibling(recipe), type));
    }

    /** A builder that has been told all that it can be, since any of that may be required. */
    private Object completed(JavaType type, Random random) {
        List<Operation> setters = new ArrayList<>(waysOf(keyOf(type)).setters);
        setters.removeIf(one -> one.arity() == 0 || arguments.obstacle(one) != null);
        Collections.shuffle(setters, random);
        List<Operation> some = setters.subList(0, Math.min(setters.size(), 2 * MOST_SETTERS));
        return after(
                some, (Maker) objectsOf(type).get(0), type, setter -> call(setter, true, random));
    }

    /** The fingerprint of its object; null if it throws, or a method has given another subclass. */
    static Long insideOf(Recipe recipe) {
        try {
            Object made = new Instance(recipe).receiver;
            boolean isOfItsType = recipe.creation().result().boxed().isInstance(made);
            return isOfItsType ? ObjectGraph.fingerprint(made) : null;
        } catch (Threw threw) {
            return null;
        }
    }

    private Maker creation(JavaType type, Ways own, boolean isPlain, Random random) {
        List<List<?>> kinds =
                new ArrayList<>(List.of(own.creators, own.creators, own.constants, own.products));
        kinds.removeIf(List::isEmpty);
        if (mayStub(type, own, isPlain) && random.nextInt(kinds.size() + 1) == 0) {
            return stub(own.stubbing, isPlain, random);
        }
        if (kinds.isEmpty()) {
            return null;
        }
        List<?> kind = Arguments.pick(kinds, random);
        Object way = kind.get(random.nextInt(1 + random.nextInt(kind.size())));
        if (!(way instanceof Operation operation)) {
            return (Maker) way;
        }
        if (kind == own.creators) {
            return new Constructed(call(operation, isPlain, random));
        }
        boolean isGroup = !arguments.isPlain && operation.owner.raw() == ArrayList.class;
        if (!isGroup && objectsOf(operation.owner).isEmpty()) {
            return null;
        }
        Object owner =
                isGroup ? arguments.any(operation.owner, random) : draw(operation.owner, random);
        if (owner instanceof Stub) {
            return null; // It would only give what it has been given.
        }
        if (isOfABuilder(operation) && !arguments.isPlain && !isPlain && random.nextInt(3) == 0) {
            owner = completed(operation.owner, random);
        }
        Move source = Move.given(owner, operation.owner);
        return new Constructed(source.followedBy(call(operation, isPlain, random)));
    }

    private static boolean isOfABuilder(Operation product) {
        return product.owner.raw().getName().endsWith("Builder");
    }

    /** A subclass of the project's own is better than one that the test makes up, if it works. */
    private boolean mayStub(JavaType type, Ways own, boolean isPlain) {
        if (own.stubbing == null || arguments.isPlain) {
            return false;
        }
        boolean hasSubclass =
                !own.constants.isEmpty()
                        || own.products.stream().anyMatch(Pool::isOfABuilder)
                        || own.creators.stream()
                                .anyMatch(one -> type.raw().isAssignableFrom(one.owner.raw()));
        return type.raw().isInterface() || !hasSubclass || !isPlain && objects.get(type).isEmpty();
    }

    /** Of many methods, only those get an answer that the code has been seen to ask. */
    private Stub stub(Stubbing stubbing, boolean isPlain, Random random) {
        Map<Integer, Object> answers = new HashMap<>();
        for (int number = 0; number < stubbing.methods().size(); number++) {
            StubMethod method = stubbing.methods().get(number);
            boolean needsOne = method.takesAnswer && method.echo < 0;
            if (needsOne
                    && (!stubbing.hasBlankClass() || method.wasAsked && random.nextBoolean())) {
                answers.put(number, answer(method, random));
            }
        }
        Operation inherited = stubbing.inherited();
        Object[] given =
                inherited == null ? new Object[0] : call(inherited, isPlain, random).arguments();
        return new Stub(stubbing, Arrays.asList(given), answers);
    }

    /** Any that it can give; null if none can be made. */
    public Object answer(StubMethod method, Random random) {
        return arguments.any(method.operation.result, random);
    }

    private Move call(Operation operation, boolean isPlain, Random random) {
        return isPlain
                ? arguments.fresh(operation, () -> 10 * (1 + random.nextInt(9)), random)
                : arguments.aimed(operation, NO_STATE, random);
    }

    /** That which builds the object of an argument. */
    public static Recipe recipeOf(Object argument, JavaType type) {
        if (argument instanceof Sibling sibling) {
            return sibling.recipe();
        }
        if (!(argument instanceof Constructed made)) {
            return new Recipe(Move.given(argument, type));
        }
        Move creation = made.creation();
        boolean isSetUp = creation.operation().isIdentity() && creation.then() == null;
        return isSetUp && creation.arguments()[0] instanceof Sibling sibling
                ? sibling.recipe()
                : new Recipe(creation);
    }

    static int partsOf(Object object) {
        int[] count = {0};
        Rewriting.of(
                new Move(null, object),
                part -> {
                    count[0] += part == null ? 3 : 1;
                    return part;
                });
        return count[0];
    }
}
