package esg.states;

import esg.execution.Instance;
import esg.execution.Move;
import esg.execution.Threw;
import esg.observation.Digest;
import esg.observation.State;
import esg.types.Operation;
import esg.types.Subject;
import esg.values.Arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;

/** Finds the methods that do not do the same twice. */
final class Randomness {
    private static final int TRIALS = 6, DRAWS = 50, ROUNDS = 2;

    private record Trial(State state, Move move, long outcome) {}

    private Randomness() {}

    /** `view` gives what is to be the same of an object after the same calls. */
    static void mark(
            Subject subject, Arguments arguments, List<State> states, ToLongFunction<Object> view)
            throws Threw {
        Random random = new Random(0);
        List<Trial> trials = new ArrayList<>();
        for (Operation method : subject.methods) {
            int wanted = TRIALS * (1 + method.arity());
            for (int draw = 0;
                    draw < DRAWS * (1 + method.arity()) && wanted > 0 && method.isUsable();
                    draw++) {
                State state = states.get(draw % states.size());
                // Quantities are not known yet, so every number is small.
                Move move =
                        arguments.fresh(
                                method, () -> random.nextInt(state.recipe().length()), random);
                // Calls that throw, or have next to nothing to act on, say little.
                if (state.landmarks().get(0) > 1 && state.recipe().plus(move).works()) {
                    wanted--;
                } else if (draw >= states.size()) {
                    continue;
                }
                trials.add(new Trial(state, move, outcome(subject, state, move, view)));
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            awaitNextMillisecond();
            for (Trial trial : trials) {
                Operation method = trial.move.operation();
                method.isRandom |=
                        method.isUsable()
                                && outcome(subject, trial.state, trial.move, view) != trial.outcome;
            }
        }
    }

    /** A method may seed a new generator with the time, as Colt's `shuffle` does. */
    private static void awaitNextMillisecond() {
        for (long now = System.currentTimeMillis(); System.currentTimeMillis() == now; ) {
            Thread.onSpinWait();
        }
    }

    private static long outcome(
            Subject subject, State state, Move move, ToLongFunction<Object> view) throws Threw {
        Instance instance = new Instance(state.recipe());
        try {
            return Digest.mix(
                    Digest.of(instance.play(move), subject, instance.receiver),
                    view.applyAsLong(instance.receiver));
        } catch (Threw threw) {
            return Digest.of(threw);
        }
    }
}
