package esg.states;

import esg.execution.Move;
import esg.execution.Recipe;
import esg.execution.Threw;
import esg.observation.ObjectGraph;
import esg.observation.Observers;
import esg.observation.State;
import esg.types.Operation;
import esg.values.Arguments;
import esg.values.Values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;

/**
 * The states on which candidates are tried. Each is new inside, though it may look like another.
 */
public final class States {
    private static final int EVERY_SIZE_UP_TO = 66;
    private static final int[] LARGE_SIZES = {
        99, 100, 101, 127, 128, 129, 255, 256, 257, 1000, 1023, 1024, 1025
    };
    private static final int[] SMALL_SIZES = {1, 2, 3, 4, 5, 8, 10, 16, 17};
    private static final int MOST_STARTS = 40,
            MOST_FILLERS = 4,
            WALKS = 24,
            STEPS = 12,
            LONGEST_TINY = 4,
            MOST_TINY = 81;
    private static final int LARGEST_LIMIT = 2100, LARGEST_WITH_TINY_ARGUMENTS = 32;

    /** Those on which a target is tried with the combinations of `Values.tiny`. */
    public final List<State> tiny = new ArrayList<>();

    /** Those at the class's own limit, if it has one. */
    public final List<State> full = new ArrayList<>();

    private final Arguments arguments;
    private final Observers observers;
    private final List<Recipe> starts;
    private final List<Filler> fillers;
    private final Deadline deadline;
    private final List<State> states = new ArrayList<>();
    private final Set<Long> insides = new HashSet<>();

    States(
            Arguments arguments,
            Observers observers,
            List<Recipe> starts,
            List<Filler> fillers,
            Deadline deadline) {
        this.arguments = arguments;
        this.observers = observers;
        this.starts = starts;
        this.fillers =
                fillers.stream()
                        .filter(
                                filler ->
                                        fillers.indexOf(filler) < MOST_FILLERS
                                                || takesCount(filler))
                        .toList();
        this.deadline = deadline;
    }

    private static boolean takesCount(Filler filler) {
        return Arrays.asList(filler.operation().quantities).contains(Operation.Quantity.COUNT);
    }

    /** The small ones first: they make the best counterexamples. */
    List<State> sorted() {
        return states.stream()
                .sorted(Comparator.comparing(state -> state.recipe().length()))
                .toList();
    }

    /** Objects as creators make them, and as they are after values have been added. */
    void addFilled(List<Operation> creators) throws Threw {
        Random random = new Random(0);
        for (Recipe start : starts) {
            keep(new Growth(start));
        }
        tiny.addAll(states);
        addCreatedFromValues(creators, random);
        if (fillers.isEmpty()) {
            return;
        }
        addTiny(random);
        addEverySize(random);
        addFull(random);
        for (int i = 0; i < Math.min(starts.size(), MOST_STARTS); i++) {
            Growth growth =
                    new Growth(
                            starts.get(i * starts.size() / Math.min(starts.size(), MOST_STARTS)));
            IntSupplier numbers = palette(i, random);
            for (int at = 0; at < SMALL_SIZES.length; at++) {
                keep(
                        growth.fill(
                                fillers.get(0),
                                SMALL_SIZES[at] - (at == 0 ? 0 : SMALL_SIZES[at - 1]),
                                arguments,
                                numbers,
                                random));
            }
        }
        for (Filler filler : fillers) {
            if (fillers.indexOf(filler) < 2 || takesCount(filler)) {
                addHardValues(filler, random);
            }
        }
    }

    /** For a class that cannot change, these are all the states there are. */
    private void addCreatedFromValues(List<Operation> creators, Random random) throws Threw {
        State empty = new State(starts.get(0), List.of());
        for (Operation creator : creators) {
            boolean takesNumbers =
                    creator.parameters.stream().anyMatch(type -> type.raw().isPrimitive());
            for (int draw = 0;
                    draw < (fillers.isEmpty() ? 80 : 8) && !takesNumbers && creator.arity() > 0;
                    draw++) {
                Recipe recipe = new Recipe(arguments.aimed(creator, empty, random));
                if (recipe.works()) {
                    keep(new Growth(recipe));
                }
            }
        }
    }

    /** Every short sequence of a few values. Most faults show on one of these. */
    private void addTiny(Random random) throws Threw {
        Filler filler = fillers.get(0);
        List<Move> moves =
                arguments.tiny(
                        filler.move(arguments, () -> 1, random),
                        filler::takesValueAt,
                        3,
                        27,
                        random);
        List<Recipe> level = List.of(starts.get(0));
        for (int length = 1; length <= LONGEST_TINY; length++) {
            List<Recipe> longer = new ArrayList<>();
            level.forEach(recipe -> moves.forEach(move -> longer.add(recipe.plus(move))));
            Collections.shuffle(longer, random);
            level = longer.stream().filter(Recipe::works).limit(MOST_TINY).toList();
            for (Recipe recipe : level) {
                State state = keep(new Growth(recipe));
                if (state != null) {
                    tiny.add(state);
                }
            }
        }
    }

    private void addEverySize(Random random) throws Threw {
        Growth growth = new Growth(starts.get(0));
        IntSupplier numbers = Growth.distinct(random);
        for (int size = 1; size <= EVERY_SIZE_UP_TO; size++) {
            State state = keep(growth.fill(fillers.get(0), 1, arguments, numbers, random));
            // At some size, even a value that is added and removed again resizes a table.
            if (state != null && size <= LARGEST_WITH_TINY_ARGUMENTS) {
                tiny.add(state);
            }
        }
        int size = EVERY_SIZE_UP_TO;
        for (int larger : LARGE_SIZES) {
            if (!fillers.get(0).operation().hasQuantity() || larger < 130) {
                keep(growth.fill(fillers.get(0), larger - size, arguments, numbers, random));
            }
            size = larger;
        }
        // One key with many values, or one value many times; and keys that share a bucket.
        for (IntSupplier crowded :
                List.<IntSupplier>of(
                        () -> 7, () -> random.nextInt(3), () -> 64 * random.nextInt(60))) {
            growth = new Growth(starts.get(0));
            for (int count : new int[] {2, 1, 6, 4, 20, 100}) {
                keep(growth.fill(fillers.get(0), count, arguments, crowded, random));
            }
        }
    }

    /**
     * A limit that is built into the class. At it, adding fails, or evicts and leaves the size as
     * it is.
     */
    private void addFull(Random random) throws Threw {
        Growth growth = new Growth(starts.get(0));
        IntSupplier numbers = Growth.distinct(random);
        List<Integer> before = observers.landmarks(growth.receiver());
        for (int size = 1;
                size <= LARGEST_LIMIT
                        && !before.isEmpty()
                        && !fillers.get(0).operation().hasQuantity();
                size++) {
            deadline.check();
            List<Integer> after =
                    observers.landmarks(
                            growth.fill(fillers.get(0), 1, arguments, numbers, random).receiver());
            if (after.equals(before)) {
                Recipe recipe = growth.recipe();
                full.add(stateOf(growth));
                full.add(stateOf(new Growth(recipe.upTo(Math.max(1, recipe.length() - 1)))));
                states.addAll(full);
                return;
            }
            before = after;
        }
    }

    /** Each hard value in each place of the call: alone, last, first, and twice among others. */
    private void addHardValues(Filler filler, Random random) throws Threw {
        IntSupplier numbers = () -> random.nextInt(5);
        for (int position = 0; position < filler.operation().arity(); position++) {
            if (!filler.takesValueAt(position)) {
                continue;
            }
            for (Object hard : Values.hard(filler.operation().parameters.get(position))) {
                List<Recipe> taking = hard == null ? startsTakingNull(filler, position) : List.of();
                for (int round = 0; round < (taking.isEmpty() ? 2 : 24); round++) {
                    Growth growth =
                            new Growth(round < 6 ? starts.get(0) : Arguments.pick(taking, random));
                    growth.fill(filler, round % 2 * 2, arguments, numbers, random);
                    for (int again = 0;
                            again < 2
                                    && growth.attempt(
                                            filler.move(arguments, numbers, random)
                                                    .with(position, hard));
                            again++) {
                        keep(growth);
                        growth.fill(filler, 1, arguments, numbers, random);
                    }
                    keep(growth);
                }
            }
        }
    }

    /** Whether an object takes null may depend on its creator, through a comparator. */
    private List<Recipe> startsTakingNull(Filler filler, int position) {
        Move adding = filler.move(arguments, () -> 1, new Random(0)).with(position, null);
        return starts.stream().filter(start -> start.plus(adding).works()).toList();
    }

    /** Long runs of adding and of one other call, which wrap a ring or leave holes in a table. */
    void addChurned(List<Operation> mutators) throws Threw {
        Random random = new Random(0);
        for (Operation mutator : fillers.isEmpty() ? List.<Operation>of() : mutators) {
            for (int size : new int[] {3, 12}) {
                IntSupplier numbers = Growth.distinct(random);
                Growth growth =
                        new Growth(size == 3 ? starts.get(0) : Arguments.pick(starts, random));
                growth.fill(fillers.get(0), size, arguments, numbers, random);
                int rounds = mutator.arity() == 0 ? 70 : 20;
                for (int round = 1; round <= rounds; round++) {
                    if (growth.attempt(arguments.aimed(mutator, stateOf(growth), random))
                            && round == 1) {
                        keep(growth);
                    }
                    growth.fill(fillers.get(0), 1, arguments, numbers, random);
                    if (round == rounds || mutator.arity() == 0 && round % 14 == 0) {
                        keep(growth);
                    }
                }
                for (int round = 0; round < 16; round++) {
                    growth.attempt(arguments.aimed(mutator, stateOf(growth), random));
                }
                keep(growth);
            }
        }
    }

    /** Random calls of any of `mutators`, with hard values among their arguments. */
    void addWalked(List<Operation> mutators, Random random) throws Threw {
        for (int walk = 0; walk < WALKS && !mutators.isEmpty(); walk++) {
            Growth growth =
                    new Growth(
                            random.nextBoolean() ? starts.get(0) : Arguments.pick(starts, random));
            IntSupplier numbers = palette(walk, random);
            for (int step = 0; step < STEPS; step++) {
                if (!fillers.isEmpty() && (step == 0 || random.nextInt(3) == 0)) {
                    growth.fill(
                            Arguments.pick(fillers, random),
                            1 + random.nextInt(4),
                            arguments,
                            numbers,
                            random);
                }
                growth.attempt(
                        arguments.aimed(Arguments.pick(mutators, random), stateOf(growth), random));
                if (step % 2 == 0) {
                    keep(growth);
                }
            }
        }
    }

    /** A narrow range gives repeated values. */
    private static IntSupplier palette(int variant, Random random) {
        return switch (variant % 4) {
            case 0 -> Growth.distinct(random);
            case 1 -> () -> random.nextInt(4);
            case 2 -> () -> random.nextInt(12) - 3;
            default -> () -> 200 + random.nextInt(6);
        };
    }

    private State stateOf(Growth growth) {
        return new State(growth.recipe(), observers.landmarks(growth.receiver()));
    }

    /** Null if the state is not new. */
    private State keep(Growth growth) {
        deadline.check();
        if (!insides.add(ObjectGraph.fingerprint(growth.receiver()))) {
            return null;
        }
        states.add(stateOf(growth));
        return states.get(states.size() - 1);
    }
}
