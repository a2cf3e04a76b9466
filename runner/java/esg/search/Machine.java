package esg.search;

import esg.execution.Instance;
import esg.execution.Maker;
import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.Digest;
import esg.observation.Form;
import esg.observation.ObjectGraph;
import esg.types.Operation;

import java.util.HashMap;
import java.util.Map;

/**
 * The class as a state machine whose transitions are found by running it, each only once. It may
 * take two objects for the same that are not, so it only proposes: the refuter does not use it.
 */
public final class Machine {
    private static final int MOST_STEPS = 250_000;
    private static final Step FAILS = new Step(null, 0, null, 0);

    /** What stands in a slot for the receiver. */
    static final Object RECEIVER = new Object();

    /**
     * All the objects that a glance cannot tell apart. With hidden state, all with one fingerprint.
     */
    static final class Node {
        final Recipe recipe;
        final long glance, identity;
        private Map<Move, Step> steps = new HashMap<>();

        private Node(Recipe recipe, long glance, long identity) {
            this.recipe = recipe;
            this.glance = glance;
            this.identity = identity;
        }

        /** The machine may have forgotten a node, and made it again. */
        @Override
        public boolean equals(Object other) {
            return other instanceof Node node && identity == node.identity;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(identity);
        }
    }

    /**
     * What stands in a slot for a result that is no value. It is made again for each call on it.
     */
    record Handle(Node origin, Move move, Node after, long digest) {}

    /** `written` is not 0 if the call changed an argument, or called a callback. */
    record Step(Object result, long digest, Node after, long written) {}

    private final Survey survey;
    private final Map<Long, Node> nodes = new HashMap<>();
    private int steps;

    public Machine(Survey survey) {
        this.survey = survey;
    }

    Node node(Recipe recipe) throws Threw {
        return node(recipe, null, new Instance(recipe).receiver);
    }

    private Node node(Recipe recipe, Move last, Object receiver) {
        long inside = survey.hasHiddenState() ? ObjectGraph.fingerprint(receiver) : 0,
                glance = survey.observers().glance(receiver);
        // A limit that the creator was given may show only much later.
        long identity = Digest.mix(Digest.mix(glance, inside), recipe.creation().hashCode());
        return nodes.computeIfAbsent(
                identity,
                key -> new Node(last == null ? recipe : recipe.plus(last), glance, identity));
    }

    /** The call on the receiver, or on the result that `on` stands for. Null if it throws. */
    Step step(Node node, Object on, Operation operation, Object[] arguments) {
        Move move = new Move(operation, arguments);
        if (on != RECEIVER) {
            if (!(on instanceof Handle handle) || !handle.after.equals(node)) {
                return null;
            }
            node = handle.origin;
            move = handle.move.followedBy(move);
        }
        Step step = node.steps.get(move);
        if (step == null) {
            if (++steps > MOST_STEPS) {
                forget();
            }
            step = run(node, move);
            node.steps.put(move, step);
        }
        return step == FAILS ? null : step;
    }

    /** Keeps the memory bounded. */
    private void forget() {
        nodes.values().forEach(node -> node.steps = new HashMap<>());
        nodes.clear();
        steps = 0;
    }

    private Step run(Node node, Move move) {
        Move last = move.then() == null ? move : move.then();
        if (!last.operation().isUsable() && move.then() != null) {
            return FAILS;
        }
        try {
            Instance instance = new Instance(node.recipe);
            Object on = move == last ? instance.receiver : instance.play(move.followedBy(null));
            Object[] arguments = instance.make(last.arguments());
            long before = shown(arguments, last, instance);
            Object result = instance.call(last.operation(), on, arguments);
            long digest = survey.shown(result, instance.receiver),
                    written = shown(arguments, last, instance) - before;
            boolean mutates = move.operation().mutates || last.operation().mutates;
            if (mutates && survey.observers().isCorrupt(instance.receiver)) {
                return FAILS;
            }
            Node after = mutates ? node(node.recipe, move, instance.receiver) : node;
            Object kept =
                    Form.isValue(result)
                            ? result
                            : result == instance.receiver
                                    ? RECEIVER
                                    : new Handle(node, move, after, digest);
            return new Step(kept, digest, after, written);
        } catch (Threw threw) {
            return FAILS;
        }
    }

    private long shown(Object[] arguments, Move move, Instance instance) {
        long hash = 0;
        for (int i = 0; i < arguments.length; i++) {
            hash +=
                    move.arguments()[i] instanceof Maker
                            ? survey.shown(arguments[i], instance.receiver)
                            : 0;
        }
        return hash;
    }

    /** The digest of what is in a slot. */
    long digest(Object kept) {
        if (kept instanceof Handle handle) {
            return handle.digest;
        }
        return kept == RECEIVER || Form.isValue(kept)
                ? Digest.of(kept, survey.subject(), RECEIVER)
                : kept.hashCode();
    }
}
