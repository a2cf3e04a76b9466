package esg.testing;

import static esg.values.Arguments.pick;

import esg.execution.Move;
import esg.execution.Recipe;
import esg.observation.ObjectGraph;
import esg.observation.State;
import esg.states.Filler;
import esg.trials.Player;
import esg.trials.Run;
import esg.trials.Trial;
import esg.types.JavaType;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Arguments;
import esg.values.Constructed;
import esg.values.Pool;
import esg.values.Sibling;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;

/** What the search can call so far, and on which objects. It grows as the search goes on. */
public final class Repertoire {
    /** The most calls of a set-up that is still varied. A longer one is a loop. */
    static final int LONGEST_VARIED = 24;

    public final Player player;
    final Subject subject;
    final Arguments arguments;
    final List<Filler> fillers;
    public final List<State> states;
    final Random random;
    private final List<Operation> targets, assignments;
    private final boolean isOrdinary;
    private final Map<JavaType, List<Operation>> viewMethods = new HashMap<>();

    /** The methods that can be called, those that serve a set-up, and the targets among them. */
    List<Operation> methods, writers, onReceiver;

    /** Calls that change the receiver through a result, as in `accepts("a").required()`. */
    final List<Move> chains = new ArrayList<>();

    /** The targets, and the creators of objects that they need. */
    private List<Operation> explored;

    /** The search adds to `states`, which may be empty. */
    public Repertoire(
            Player player,
            Arguments arguments,
            List<Filler> fillers,
            List<Operation> targets,
            List<State> states,
            Random random) {
        this.player = player;
        subject = player.subject;
        isOrdinary = player.hasOrdinaryClass();
        this.arguments = arguments;
        this.fillers = fillers;
        this.targets = targets;
        assignments = isOrdinary ? subject.assignments(subject.type) : List.of();
        this.states = states;
        this.random = random;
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
        writers = new ArrayList<>(methods.stream().filter(this::maySetUp).toList());
        writers.addAll(callable(assignments));
        onReceiver = targets.stream().filter(one -> hasReceiver(one) && canCall(one)).toList();
        viewMethods.put(subject.type, methods);
        explored = new ArrayList<>(targets);
        if (isOrdinary) {
            explored.addAll(subject.creators.stream().filter(one -> !isTarget(one)).toList());
            explored.addAll(arguments.pool.creatorsOfScarceTypes());
        }
    }

    /** A protected one is there for subclasses, and may leave its object half changed. */
    boolean maySetUp(Operation method) {
        return (method.mutates || isOrdinary && Arguments.exposesCollection(method))
                && !Modifier.isProtected(method.executable.getModifiers());
    }

    boolean isTarget(Operation operation) {
        return targets.contains(operation);
    }

    Operation anyTarget() {
        return pick(explored, random);
    }

    boolean canCall(Operation operation) {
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

    public static boolean hasReceiver(Operation operation) {
        return !operation.creates && !operation.isStatic();
    }

    /** The object that a run has changed or gives becomes a state, or an argument for others. */
    void learnFrom(Run run) {
        Trial trial = run.trial();
        if (run.threw() || trial.arguments().size() > LONGEST_VARIED) {
            return;
        }
        if (trial.steps().size() > 1) {
            Move chain = trial.asChain();
            if (chain != null && changesFields(new Trial(trial.setUp(), chain))) {
                addState(trial.setUp().plus(chain));
                chains.add(chain);
            }
            return;
        }
        Move call = trial.call();
        JavaType result = run.outcomes().get(0).type();
        if (changesFields(trial)) {
            call.operation().mutates = true;
            addState(trial.setUp().plus(call));
        } else if (result != null && !call.operation().isForFrameworks()) {
            if (trial.setUp() != null) {
                call = Move.given(new Sibling(trial.setUp()), subject.type).followedBy(call);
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

    /** Whether the first step changes the receiver. */
    static boolean changesFields(Trial trial) {
        return trial.setUp() != null && ObjectGraph.isChangedBy(trial.setUp(), trial.call());
    }

    List<Operation> methodsOf(JavaType view) {
        return view == null
                ? List.of()
                : viewMethods.computeIfAbsent(
                        view, type -> harmless(type, subject.methodsOf(type)));
    }

    /** Of the JDK's objects only collections and functions are called, never a file, say. */
    private List<Operation> harmless(JavaType view, List<Operation> candidates) {
        Class<?> raw = view.raw();
        boolean isHarmless =
                !raw.getModule().isNamed()
                        || List.of(Iterable.class, Runnable.class, Callable.class).contains(raw)
                        || raw.isInterface()
                                && raw.getPackageName().matches("java\\.util(\\.function)?");
        return isHarmless ? callable(candidates) : List.of();
    }

    private List<Operation> callable(List<Operation> candidates) {
        return candidates.stream()
                .filter(method -> arguments.obstacle(method) == null && method.since() == 0)
                .filter(method -> !method.isDeprecated() || arguments.pool == null)
                .toList();
    }
}
