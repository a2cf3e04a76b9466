package esg.testing;

import static esg.testing.Repertoire.LONGEST_VARIED;
import static esg.values.Arguments.pick;

import esg.execution.Move;
import esg.execution.Recipe;
import esg.observation.State;
import esg.trials.Run;
import esg.trials.Trial;
import esg.types.Operation;
import esg.values.Arguments;
import esg.values.Pool;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes a small change to a trial that has shown something: to one value, or to its calls. */
final class Variations {
    private static final int MOST_STEPS = 6;

    private final Repertoire repertoire;
    private final Arguments arguments;
    private final Calls calls;
    private final Tweaks tweaks;
    private final boolean isOrdinary;
    private final Random random;

    Variations(Repertoire repertoire) {
        this.repertoire = repertoire;
        arguments = repertoire.arguments;
        isOrdinary = repertoire.player.hasOrdinaryClass();
        random = repertoire.random;
        calls = new Calls(repertoire);
        tweaks = new Tweaks(arguments.pool, random);
    }

    /**
     * `run` with one change, or else its very trial.
     *
     * @param operands those of its comparisons
     * @param other a run whose state or values may be of use here too
     */
    Trial of(Run run, List<List<Object>> operands, Run other) {
        Trial trial = run.trial();
        int choice =
                arguments.pool != null ? random.nextInt(isOrdinary ? 20 : 80) : Integer.MAX_VALUE;
        if (choice < 6 && !operands.isEmpty()) {
            // The last comparisons are the likeliest to have turned the trial away.
            int among = random.nextBoolean() ? Math.min(3, operands.size()) : operands.size();
            int fromEnd = random.nextInt(1 + random.nextInt(among));
            return tweaks.towards(trial, operands.get(operands.size() - 1 - fromEnd));
        }
        if (choice < 11) {
            Trial tweaked = tweaks.atRandom(choice == 10 ? tweaks.atRandom(trial) : trial);
            return tweaked.rewritten(Calls::writableArgument);
        }
        if (choice < 15) {
            return choice < 12 ? tweaks.withValueOf(other.trial(), trial) : redrawn(run);
        }
        boolean borrows = other.trial().setUp() != null && random.nextBoolean();
        return restructured(run, borrows ? other.before().state() : repertoire.anyState());
    }

    /** Its first step, followed by each method of that step's result; by each a few times. */
    List<Trial> followUpsOf(Run run) {
        Trial first = new Trial(run.trial().setUp(), run.trial().call());
        List<Trial> trials = new ArrayList<>();
        for (Operation method : repertoire.methodsOf(run.outcomes().get(0).type())) {
            for (int draw = 0; draw <= 2 * method.arity(); draw++) {
                Move move = calls.aimed(method, run.before().state());
                trials.add(first.inserting(1, new Trial.Step(0, move)));
            }
        }
        return trials;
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
            case 7, 8 -> trial.replacing(at, calls.aimed(step.move().operation(), state));
            case 9 ->
                    at == 0
                            ? calls.first(step.move().operation(), state)
                            : inserted(trial, at, step);
            case 10, 11 ->
                    repertoire.onReceiver.isEmpty()
                            ? trial
                            : calls.first(pick(repertoire.onReceiver, random), state);
            case 12 -> trial.after(other.recipe());
            case 13 -> reaimed(trial, other);
            case 14, 15 -> trial.after(calls.shorter(trial.setUp()));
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
                        calls.aimed(move.operation(), run.before().state()).arguments()[position]);
        if (at >= moves.size()) {
            return trial.replacing(at - moves.size(), move);
        }
        moves.set(at, move);
        return trial.after(new Recipe(moves));
    }

    /** With one more call on the receiver, or on the result of the step at `on`. */
    private Trial followed(Run run, int on, State state) {
        Trial trial = run.trial();
        while (on != Trial.RECEIVER
                && repertoire.methodsOf(run.outcomes().get(on).type()).isEmpty()) {
            on = trial.steps().get(on).on();
        }
        List<Operation> choices =
                on >= 0 ? repertoire.methodsOf(run.outcomes().get(on).type()) : repertoire.methods;
        if (choices.isEmpty() || on == Trial.RECEIVER && trial.setUp() == null) {
            return trial;
        }
        int size = trial.steps().size(), first = Math.max(on + 1, 1);
        int at = random.nextInt(4) > 0 ? size : first + random.nextInt(size - first + 1);
        Move move = calls.aimed(pick(choices, random), state);
        return inserted(trial, at, new Trial.Step(on, move));
    }

    private static Trial inserted(Trial trial, int at, Trial.Step step) {
        return trial.steps().size() < MOST_STEPS ? trial.inserting(at, step) : trial;
    }

    private Trial reaimed(Trial trial, State state) {
        for (int at = 0; at < trial.steps().size(); at++) {
            trial =
                    trial.replacing(
                            at, calls.aimed(trial.steps().get(at).move().operation(), state));
        }
        return trial.after(state.recipe());
    }

    private Move reaimed(Move chain, State state) {
        Move first = calls.aimed(chain.operation(), state);
        return chain.then() == null ? first : first.followedBy(reaimed(chain.then(), state));
    }

    /** As a tokenizer's `next` is called before the one that is tested. */
    private Recipe repeated(Trial trial) {
        boolean mayRepeat =
                repertoire.maySetUp(trial.call().operation())
                        && trial.setUp().length() < LONGEST_VARIED;
        return mayRepeat ? trial.setUp().plus(trial.call()) : trial.setUp();
    }

    private Recipe longer(State state) {
        List<Move> moves = new ArrayList<>(state.recipe().moves());
        if (moves.size() >= LONGEST_VARIED || repertoire.writers.isEmpty()) {
            return state.recipe();
        }
        if (!repertoire.chains.isEmpty() && random.nextInt(3) == 0) {
            moves.add(reaimed(pick(repertoire.chains, random), state));
        } else if (repertoire.fillers.isEmpty() || random.nextInt(3) == 0) {
            Operation writer = pick(repertoire.writers, random);
            moves.add(
                    writer.mutates
                            ? calls.aimed(writer, state)
                            : Calls.writable(arguments.changing(writer, state, random)));
        } else {
            int[] number = {calls.roundNumber()};
            Move move = repertoire.fillers.get(0).filled(state.recipe(), number, arguments).last();
            moves.add(1 + random.nextInt(moves.size()), Calls.writable(move));
        }
        return new Recipe(moves);
    }
}
