package esg.testing;

import static esg.values.Arguments.pick;

import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.Form;
import esg.observation.ObjectGraph;
import esg.observation.State;
import esg.states.Filler;
import esg.types.JavaType;
import esg.types.Members;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Arguments;
import esg.values.Callback;
import esg.values.Constructed;
import esg.values.Group;
import esg.values.Itself;
import esg.values.Makers;
import esg.values.Order;
import esg.values.Pair;
import esg.values.Pool;
import esg.values.Rewriting;
import esg.values.Sibling;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Draws trials: a target in some state, or a small change to a trial that has shown something. */
public final class Variations {
    private static final int MOST_STEPS = 6, LONGEST_VARIED = 24;

    private final Subject subject;
    final Arguments arguments;
    private final List<Filler> fillers;
    private final List<Operation> targets;
    final List<State> states;
    private final boolean isOrdinary;
    private final Random random;
    private final Tweaks tweaks;
    private final Map<JavaType, List<Operation>> viewMethods = new HashMap<>();

    /** Those that can be called so far. */
    private List<Operation> methods, writers, onReceiver;

    /** The targets, and the creators of objects that they need. */
    private List<Operation> explored;

    /** The search adds to `states`, which may be empty. */
    public Variations(
            Player player,
            Arguments arguments,
            List<Filler> fillers,
            List<Operation> targets,
            List<State> states,
            Random random) {
        subject = player.subject;
        isOrdinary = player.hasOrdinaryClass();
        this.arguments = arguments;
        this.fillers = fillers;
        this.targets = targets;
        this.states = states;
        this.random = random;
        tweaks = new Tweaks(arguments.pool, random);
        review();
        for (Operation method : methods) {
            if (!method.onResult.isEmpty()) {
                viewMethods.putIfAbsent(method.result, harmless(method.result, method.onResult));
            }
        }
    }

    /** Takes in what has been learnt since: which objects there are, and what changes them. */
    void review() {
        methods = callable(subject.usableMethods());
        writers = methods.stream().filter(this::maySetUp).toList();
        onReceiver = targets.stream().filter(one -> hasReceiver(one) && canCall(one)).toList();
        viewMethods.put(subject.type, methods);
        explored = new ArrayList<>(targets);
        if (isOrdinary) {
            explored.addAll(subject.creators.stream().filter(one -> !isTarget(one)).toList());
            explored.addAll(arguments.pool.creatorsOfScarceTypes());
        }
    }

    /** A protected one is there for subclasses, and may leave its object half changed. */
    private boolean maySetUp(Operation method) {
        return (method.mutates || isOrdinary && Arguments.exposesCollection(method))
                && !Modifier.isProtected(method.executable.getModifiers());
    }

    boolean isTarget(Operation operation) {
        return targets.contains(operation);
    }

    Operation anyTarget() {
        return pick(explored, random);
    }

    public boolean canCall(Operation operation) {
        return operation.isUsable()
                && !(hasReceiver(operation) && states.isEmpty())
                && arguments.obstacle(operation) == null;
    }

    State state(int number) {
        return states.isEmpty() ? Pool.NO_STATE : states.get(number % states.size());
    }

    State anyState() {
        return states.isEmpty() ? Pool.NO_STATE : pick(states, random);
    }

    /** Whether values are searched for in the code. The JDK's own has no probes. */
    boolean searchesValues() {
        return arguments.pool != null;
    }

    public static boolean hasReceiver(Operation operation) {
        return !operation.creates && !operation.isStatic();
    }

    /** A call of `target`; in `state`, if it has a receiver. */
    public Trial first(Operation target, State state) {
        if (hasReceiver(target)) {
            return new Trial(state.recipe(), aimed(target, state));
        }
        if (random.nextBoolean()) {
            return new Trial(null, aimed(target, state));
        }
        return new Trial(null, writable(arguments.fresh(target, this::roundNumber, random)));
    }

    /**
     * `run` with one change, or else its very trial.
     *
     * @param operands those of its comparisons
     * @param other a run whose state or values may be of use here too
     */
    Trial of(Run run, List<List<Object>> operands, Run other) {
        Trial trial = run.trial();
        int choice = searchesValues() ? random.nextInt(isOrdinary ? 20 : 80) : Integer.MAX_VALUE;
        if (choice < 6 && !operands.isEmpty()) {
            // The last comparisons are the likeliest to have turned the trial away.
            int fromEnd =
                    random.nextInt(
                            1
                                    + random.nextInt(
                                            random.nextBoolean()
                                                    ? Math.min(3, operands.size())
                                                    : operands.size()));
            return tweaks.towards(trial, operands.get(operands.size() - 1 - fromEnd));
        }
        if (choice < 11) {
            Trial tweaked = tweaks.atRandom(choice == 10 ? tweaks.atRandom(trial) : trial);
            return tweaked.rewritten(Variations::writableArgument);
        }
        if (choice < 15) {
            return choice < 12 ? tweaks.withValueOf(other.trial(), trial) : redrawn(run);
        }
        boolean borrows = other.trial().setUp() != null && random.nextBoolean();
        return restructured(run, borrows ? other.before().state() : anyState());
    }

    /** With other calls. `other` gives a state that has been of use elsewhere. */
    private Trial restructured(Run run, State other) {
        Trial trial = run.trial();
        State state = trial.setUp() == null ? other : run.before().state();
        int at = random.nextInt(trial.steps().size());
        Trial.Step step = trial.steps().get(at);
        int choice = random.nextInt(trial.setUp() == null ? 10 : 20);
        if (choice >= 10 && other == Pool.NO_STATE) {
            return trial;
        }
        return switch (choice) {
            case 0, 1, 2, 3, 4 -> followed(run, at, state);
            case 5, 6 -> followed(run, Trial.RECEIVER, state);
            case 7, 8 -> trial.replacing(at, aimed(step.move().operation(), state));
            case 9 -> at == 0 ? first(step.move().operation(), state) : inserted(trial, at, step);
            case 10, 11 -> onReceiver.isEmpty() ? trial : first(pick(onReceiver, random), state);
            case 12 -> trial.after(other.recipe());
            case 13 -> reaimed(trial, other);
            case 14, 15 -> trial.after(shorter(trial.setUp()));
            case 16 -> trial.after(isOrdinary ? repeated(trial) : longer(state));
            default -> trial.after(longer(state));
        };
    }

    /** With another argument in one of its calls, those of the set-up too. */
    private Trial redrawn(Run run) {
        Trial trial = run.trial();
        List<Move> moves =
                new ArrayList<>(trial.setUp() == null ? List.of() : trial.setUp().moves());
        int at = random.nextInt(moves.size() + trial.steps().size());
        Move move = at < moves.size() ? moves.get(at) : trial.steps().get(at - moves.size()).move();
        if (move.arguments().length == 0 || move.operation().isIdentity()) {
            return trial;
        }
        int position = random.nextInt(move.arguments().length);
        move =
                move.with(
                        position,
                        aimed(move.operation(), run.before().state()).arguments()[position]);
        if (at >= moves.size()) {
            return trial.replacing(at - moves.size(), move);
        }
        moves.set(at, move);
        return trial.after(new Recipe(moves));
    }

    /** The object that a run has changed or gives becomes a state, or an argument for others. */
    void learnFrom(Run run) {
        Trial trial = run.trial();
        if (run.threw() || trial.steps().size() > 1 || trial.arguments().size() > LONGEST_VARIED) {
            return;
        }
        Move call = trial.call();
        JavaType result = run.outcomes().get(0).type();
        if (changesFields(trial)) {
            call.operation().mutates = true;
            addState(trial.setUp().plus(call));
        } else if (result != null) {
            if (trial.setUp() != null) {
                call =
                        arguments
                                .pool
                                .given(subject.type, new Sibling(trial.setUp()))
                                .followedBy(call);
            }
            arguments.pool.addResult(result, new Constructed(call), random);
            if (result.suits(subject.type)) {
                addState(new Recipe(call));
            }
        }
    }

    private void addState(Recipe recipe) {
        states.add(new State(recipe, Pool.NO_STATE.landmarks()));
        arguments.siblings.add(recipe);
    }

    /** Whether the first step changes anything that the receiver's fields reach. */
    static boolean changesFields(Trial trial) {
        try {
            if (trial.setUp() == null) {
                return false;
            }
            Instance instance = new Instance(trial.setUp());
            long before = ObjectGraph.fingerprint(instance.receiver);
            instance.play(trial.call());
            return ObjectGraph.fingerprint(instance.receiver) != before;
        } catch (Threw threw) {
            return false;
        }
    }

    /** With one more call on the receiver, or on the result of the step at `on`. */
    private Trial followed(Run run, int on, State state) {
        Trial trial = run.trial();
        while (on != Trial.RECEIVER && methodsOf(run.outcomes().get(on).type()).isEmpty()) {
            on = trial.steps().get(on).on();
        }
        List<Operation> choices = on >= 0 ? methodsOf(run.outcomes().get(on).type()) : methods;
        if (choices.isEmpty() || on == Trial.RECEIVER && trial.setUp() == null) {
            return trial;
        }
        int size = trial.steps().size(), first = Math.max(on + 1, 1);
        int at = random.nextInt(4) > 0 ? size : first + random.nextInt(size - first + 1);
        Move move = aimed(pick(choices, random), state);
        return inserted(trial, at, new Trial.Step(on, move));
    }

    private static Trial inserted(Trial trial, int at, Trial.Step step) {
        return trial.steps().size() < MOST_STEPS ? trial.inserting(at, step) : trial;
    }

    private Trial reaimed(Trial trial, State state) {
        for (int at = 0; at < trial.steps().size(); at++) {
            trial = trial.replacing(at, aimed(trial.steps().get(at).move().operation(), state));
        }
        return trial.after(state.recipe());
    }

    private Recipe shorter(Recipe setUp) {
        if (setUp.length() == 1 || setUp.length() > LONGEST_VARIED) {
            return setUp;
        }
        List<Move> moves = new ArrayList<>(setUp.moves());
        moves.remove(1 + random.nextInt(moves.size() - 1));
        return new Recipe(moves);
    }

    /** As a tokenizer's `next` is called before the one that is tested. */
    private Recipe repeated(Trial trial) {
        boolean mayRepeat =
                maySetUp(trial.call().operation()) && trial.setUp().length() < LONGEST_VARIED;
        return mayRepeat ? trial.setUp().plus(trial.call()) : trial.setUp();
    }

    private Recipe longer(State state) {
        List<Move> moves = new ArrayList<>(state.recipe().moves());
        if (moves.size() >= LONGEST_VARIED || writers.isEmpty()) {
            return state.recipe();
        }
        if (fillers.isEmpty() || random.nextInt(3) == 0) {
            Operation writer = pick(writers, random);
            moves.add(
                    writer.mutates
                            ? aimed(writer, state)
                            : writable(arguments.changing(writer, state, random)));
        } else {
            int[] number = {roundNumber()};
            Move move = fillers.get(0).filled(state.recipe(), number, arguments).last();
            moves.add(1 + random.nextInt(moves.size()), writable(move));
        }
        return new Recipe(moves);
    }

    private int roundNumber() {
        return 10 * (1 + random.nextInt(random.nextBoolean() ? 9 : 30));
    }

    private Move aimed(Operation operation, State state) {
        Move move = writable(arguments.aimed(operation, state, random));
        for (int i = 0; i < operation.arity(); i++) {
            if (move.arguments()[i] instanceof Callback callback && random.nextBoolean()) {
                move = move.with(i, matching(callback, operation.parameters.get(i), state));
            } else if (operation.parameters.get(i).raw() == Object.class && random.nextInt(4) > 0) {
                move = move.with(i, comparand(operation, state, move.arguments()[i]));
            }
        }
        return isOrdinary && hasReceiver(operation)
                ? Rewriting.of(move, this::ofTheReceiver)
                : move;
    }

    /** An object of an inner class belongs to the receiver that it is given to. */
    private Object ofTheReceiver(Object argument) {
        return argument instanceof Constructed made
                        && made.creation().operation().isConstructor()
                        && Members.isInner(made.creation().operation().owner.raw())
                        && made.creation().operation().parameters.get(0).raw() == subject.type.raw()
                ? new Constructed(made.creation().with(0, new Itself()))
                : argument;
    }

    /** What `equals`, or a collection of entries, is to be given for an `Object`. */
    private Object comparand(Operation operation, State state, Object otherwise) {
        JavaType owner = operation.owner;
        boolean isEquals = operation.name().equals("equals");
        List<JavaType> types = isEquals ? List.of(owner) : owner.arguments();
        Recipe recipe = state.recipe();
        if (types.size() == 1 && types.get(0).raw() == Map.Entry.class) {
            Object[] held = pick(recipe.moves(), random).arguments();
            return held.length < 2
                    ? otherwise
                    : new Pair(held[0], random.nextInt(3) > 0 ? held[1] : roundNumber());
        }
        if (!isEquals || owner.raw() != subject.type.raw() || state == Pool.NO_STATE) {
            return otherwise;
        }
        return switch (random.nextInt(6)) {
            case 0 -> new Itself();
            case 1 -> new Sibling(shorter(recipe));
            case 2, 3 -> new Sibling(withAnotherValue(recipe));
            default -> new Sibling(recipe);
        };
    }

    private Recipe withAnotherValue(Recipe recipe) {
        int[] left = {random.nextInt(1 + 2 * recipe.length())};
        if (isOrdinary) {
            return tweaks.atRandom(new Trial(recipe, List.of())).setUp();
        }
        return Rewriting.of(
                recipe,
                one ->
                        Rounding.isNumber(one) && left[0]-- == 0
                                ? Rounding.like(one, roundNumber())
                                : one);
    }

    /** A predicate that holds for one value tells more than one that holds for all or none. */
    private Callback matching(Callback callback, JavaType type, State state) {
        Operation method = Makers.openMethod(type);
        if (method.result.raw() != boolean.class || method.arity() == 0) {
            return callback;
        }
        Object value = arguments.aimed(method, state, random).arguments()[0];
        return value == null || !Form.isValue(value)
                ? callback
                : new Callback(callback.type(), List.of(new Callback.Match(value)));
    }

    /** The same, but with the usual collections, and callbacks that a short lambda stands for. */
    public static Recipe writable(Recipe recipe) {
        return new Recipe(recipe.moves().stream().map(Variations::writable).toList());
    }

    public static Move writable(Move move) {
        for (int i = 0; i < move.arguments().length; i++) {
            List<Class<?>> usual = Group.classesFor(move.operation().parameters.get(i));
            if (move.arguments()[i] instanceof Group group && !usual.isEmpty()) {
                boolean isAlike = group.isMap() == Map.class.isAssignableFrom(usual.get(0));
                move = isAlike ? move.with(i, new Group(usual.get(0), group.cells())) : move;
            }
        }
        return Rewriting.of(move, Variations::writableArgument);
    }

    private static Object writableArgument(Object argument) {
        if (argument instanceof Callback callback) {
            Object answer = callback.answers().get(0);
            return new Callback(callback.type(), Collections.singletonList(answer));
        }
        return argument == Order.COARSE ? Order.REVERSED : argument;
    }

    private List<Operation> methodsOf(JavaType view) {
        return view == null
                ? List.of()
                : viewMethods.computeIfAbsent(
                        view, type -> harmless(type, subject.methodsOf(type)));
    }

    /** Of the JDK's objects only collections and their like are called, never a file, say. */
    private List<Operation> harmless(JavaType view, List<Operation> candidates) {
        Class<?> raw = view.raw();
        boolean isHarmless =
                !raw.getModule().isNamed()
                        || raw == Iterable.class
                        || raw.isInterface() && raw.getPackageName().equals("java.util");
        return isHarmless ? callable(candidates) : List.of();
    }

    private List<Operation> callable(List<Operation> candidates) {
        return candidates.stream()
                .filter(method -> arguments.obstacle(method) == null && method.since() == 0)
                .filter(method -> !method.isDeprecated() || arguments.pool == null)
                .toList();
    }
}
