package esg.search;

import esg.execution.Threw;
import esg.states.Deadline;
import esg.types.JavaType;
import esg.types.Operation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Phase 1: the minimal bodies of a given length that do what the target does in the leading cases.
 */
public final class Enumeration {
    /** A leading case as the machine knows it. */
    record Goal(Case origin, Machine.Node start, Machine.Step step) {
        /** Null if the machine cannot follow the case. */
        static Goal of(Case one, Machine machine) {
            try {
                Machine.Node start = machine.node(one.state.recipe());
                Machine.Step step =
                        machine.step(
                                start,
                                Machine.RECEIVER,
                                one.call.operation(),
                                one.call.arguments());
                return step == null ? null : new Goal(one, start, step);
            } catch (Threw threw) {
                return null;
            }
        }

        boolean isReached(Machine.Node node, long written) {
            return node.glance == step.after().glance && written == step.written();
        }
    }

    private final Survey survey;
    private final Machine machine;
    private final Operation target;
    private final List<Goal> goals;
    private final Predicate<Body> holds;
    private final Deadline deadline;
    private final Language language;
    private final List<Operation> methods;
    private final int firstResult;
    private final Prefix root;
    private final Map<Operation, Boolean> returnable = new HashMap<>();

    /** `holds` is phase 2. */
    Enumeration(Machine machine, Cases cases, List<Goal> goals, Predicate<Body> holds) {
        this.machine = machine;
        this.goals = goals;
        this.holds = holds;
        survey = cases.survey;
        target = cases.target;
        deadline = cases.deadline;
        firstResult = 1 + target.arity();
        language = new Language(machine, firstResult);
        // Of prefixes that behave alike the first is kept, so the plainest calls come first.
        methods =
                survey.subject().usableMethods().stream()
                        .sorted(
                                Comparator.comparing((Operation method) -> method.mutates)
                                        .thenComparing(Operation::arity))
                        .toList();
        root = root();
    }

    private Prefix root() {
        Machine.Node[] nodes = new Machine.Node[goals.size()];
        Object[][] slots = new Object[goals.size()][firstResult];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = goals.get(i).start;
            slots[i][0] = Machine.RECEIVER;
            System.arraycopy(goals.get(i).origin.call.arguments(), 0, slots[i], 1, target.arity());
        }
        List<Term> terms = new ArrayList<>(List.of(Term.NULL, Term.slot(0, survey.subject().type)));
        terms.addAll(Language.CONSTANTS);
        List<Prefix.Known> known = new ArrayList<>();
        terms.forEach(term -> known.add(Prefix.Known.of(term, slots, machine)));
        for (int i = 0; i < target.arity(); i++) {
            for (Prefix.Known one :
                    Prefix.withNeighbours(
                            Term.slot(1 + i, target.parameters.get(i)), slots, machine)) {
                // A size is never given its largest value, so no case would show that `p0 + 1`
                // overflows.
                if (target.quantities[i] != Operation.Quantity.SIZE
                        || !"+".equals(one.term().label())) {
                    known.add(one);
                }
            }
        }
        return new Prefix(List.of(), nodes, new long[nodes.length], slots, known, 0);
    }

    /** Gives `found` each body of `length` calls that holds. */
    void ofLength(int length, Consumer<Body> found) {
        Consumer<Prefix> finish =
                whole -> {
                    List<Body> endings = endings(whole, whole.owed());
                    if (!endings.isEmpty() && isMinimal(whole.calls())) {
                        endings.stream().filter(holds).findFirst().ifPresent(found);
                    }
                };
        if (length == 0) {
            finish.accept(root);
        } else if (!hasArrived(root)) {
            descend(root, length, new HashSet<>(Set.of(root.behaviour())), finish);
        }
    }

    /**
     * Depth first, since a whole level may not fit in memory. Siblings are seen before their
     * children.
     */
    private void descend(Prefix prefix, int remaining, Set<Long> seen, Consumer<Prefix> finish) {
        if (remaining == 1) {
            extend(prefix, true, finish);
            return;
        }
        List<Prefix> children = new ArrayList<>();
        extend(
                prefix,
                false,
                child -> {
                    if (canPay(child, remaining - 1) && seen.add(child.behaviour())) {
                        children.add(child);
                    }
                });
        for (Prefix child : children) {
            if (!hasArrived(child)) {
                descend(child, remaining - 1, seen, finish);
            }
        }
    }

    /** A result that is no value is used by a call of its own, or else by being returned. */
    private boolean canPay(Prefix prefix, int remaining) {
        int callsNeeded = 0;
        boolean mayReturn = !target.result.isVoid();
        for (Prefix.Known one : prefix.known()) {
            if (one.isPassable() || (one.term().uses() & prefix.owed()) == 0) {
                continue;
            }
            if (mayReturn && isResult(one.term(), prefix)) {
                mayReturn = false;
            } else if (methodsOn(prefix, (Integer) one.term().label()).isEmpty()) {
                return false;
            } else {
                callsNeeded++;
            }
        }
        return callsNeeded <= remaining;
    }

    private boolean hasArrived(Prefix prefix) {
        return endings(prefix, 0).stream().anyMatch(holds);
    }

    /** The prefix as a whole body, once for each way to return the target's result. */
    private List<Body> endings(Prefix prefix, long owed) {
        if (firstUnreached(prefix) >= 0) {
            return List.of();
        }
        if (target.result.isVoid()) {
            return owed == 0 ? List.of(new Body(firstResult, prefix.calls(), null)) : List.of();
        }
        List<Body> bodies = new ArrayList<>();
        for (Term term : language.results(prefix, target.result, owed)) {
            if (isResult(term, prefix)) {
                bodies.add(new Body(firstResult, prefix.calls(), term));
            }
        }
        return bodies;
    }

    private boolean isResult(Term term, Prefix prefix) {
        for (int i = 0; i < goals.size(); i++) {
            if (machine.digest(term.value(prefix.slots()[i])) != goals.get(i).step.digest()) {
                return false;
            }
        }
        return true;
    }

    /** The first case in which the state is not the target's final one; else -1. */
    private int firstUnreached(Prefix prefix) {
        for (int i = 0; i < goals.size(); i++) {
            if (!goals.get(i).isReached(prefix.nodes()[i], prefix.written()[i])) {
                return i;
            }
        }
        return -1;
    }

    /** One call may be made on the result of a call on the receiver. */
    private List<Operation> methodsOn(Prefix prefix, int slot) {
        Body.Call producer = prefix.calls().get(slot - firstResult);
        boolean isUsed = prefix.calls().stream().anyMatch(call -> call.on() == slot);
        return producer.on() != 0 || isUsed ? List.of() : producer.operation().onResult;
    }

    private void extend(Prefix prefix, boolean isLast, Consumer<Prefix> next) {
        deadline.check();
        Extension extension = new Extension(prefix, isLast, next);
        methods.forEach(method -> extension.tryCalls(0, method));
        for (int slot = firstResult; slot < prefix.nextSlot(); slot++) {
            for (Operation method : methodsOn(prefix, slot)) {
                extension.tryCalls(slot, method);
            }
        }
    }

    /** The calls that can follow one prefix. */
    private final class Extension {
        private final Prefix prefix;
        private final boolean isLast;
        private final Consumer<Prefix> next;
        private final int unreached;

        /** The owed results that a last call need not use, since the returned term can. */
        private final long mayStayOwed;

        private final Map<JavaType, List<Prefix.Known>> options = new HashMap<>();
        private final Machine.Step[] steps = new Machine.Step[goals.size()];

        Extension(Prefix prefix, boolean isLast, Consumer<Prefix> next) {
            this.prefix = prefix;
            this.isLast = isLast;
            this.next = next;
            unreached = firstUnreached(prefix);
            long slots = 0;
            for (Prefix.Known one : prefix.known()) {
                Term term = one.term();
                if ((term.uses() & prefix.owed()) != 0
                        && Language.mayReturn(term.type(), target.result)) {
                    boolean isCompared =
                            JavaType.BOOLEAN.suits(target.result)
                                    && (term.type().isWholeNumber() || unreached >= 0);
                    slots |=
                            isCompared
                                            || unreached >= 0 && isResult(term, prefix)
                                            || survey.hasHiddenState()
                                    ? term.uses()
                                    : 0;
                }
            }
            mayStayOwed = slots;
        }

        void tryCalls(int on, Operation method) {
            if (Language.mayCall(method, target) && (!isLast || mayEndIn(method))) {
                choose(on, method, new Prefix.Known[method.arity()], 0, 1L << on);
            }
        }

        /** Only a change can follow the wrong state, and only a query the right one. */
        private boolean mayEndIn(Operation method) {
            if (unreached >= 0) {
                return method.mutates || takesMaker(method);
            }
            return survey.hasHiddenState() && method.mutates
                    || returnable.computeIfAbsent(
                            method, key -> Language.mayReturn(method.result, target.result));
        }

        private boolean takesMaker(Operation method) {
            return goals.get(unreached).step.written() != prefix.written()[unreached]
                    && method.arity() > 0;
        }

        private void choose(
                int on, Operation method, Prefix.Known[] chosen, int position, long uses) {
            if (position < chosen.length) {
                for (Prefix.Known option :
                        options.computeIfAbsent(
                                method.parameters.get(position),
                                type -> language.arguments(prefix, type, isLast))) {
                    chosen[position] = option;
                    choose(on, method, chosen, position + 1, uses | option.term().uses());
                }
            } else if ((!isLast || (prefix.owed() & ~uses & ~mayStayOwed) == 0)
                    && runs(on, method, chosen)) {
                List<Term> terms = new ArrayList<>(chosen.length);
                for (Prefix.Known one : chosen) {
                    terms.add(one.term());
                }
                Prefix longer =
                        prefix.after(new Body.Call(on, method, terms), steps, isLast, machine);
                if (longer != null) {
                    next.accept(longer);
                }
            }
        }

        /** Fills `steps`. A last call is first tried where the state is still wrong. */
        private boolean runs(int on, Operation method, Prefix.Known[] chosen) {
            for (int count = 0; count < steps.length; count++) {
                int i = (count + Math.max(unreached, 0)) % steps.length;
                Object[] values = new Object[chosen.length];
                for (int at = 0; at < values.length; at++) {
                    values[at] = chosen[at].values()[i];
                }
                Machine.Step step =
                        steps[i] =
                                machine.step(
                                        prefix.nodes()[i], prefix.slots()[i][on], method, values);
                if (step == null || isLast && !mayEndIn(step, i)) {
                    return false;
                }
            }
            return true;
        }

        private boolean mayEndIn(Machine.Step step, int i) {
            Machine.Step goal = goals.get(i).step;
            if (!goals.get(i).isReached(step.after(), prefix.written()[i] + step.written())) {
                return false;
            }
            if (unreached >= 0
                    || survey.hasHiddenState()
                    || goal.result() instanceof Boolean
                    || step.digest() == goal.digest()) {
                return true;
            }
            return step.result() instanceof Number given
                    && goal.result() instanceof Number wanted
                    && Math.abs(given.longValue() - wanted.longValue()) == 1;
        }
    }

    /** Whether no part of the calls would do, with whatever it can return. */
    boolean isMinimal(List<Body.Call> calls) {
        for (long part = 1; part < (1L << calls.size()) - 1; part++) {
            Prefix shorter = replay(calls, part);
            if (shorter != null && hasArrived(shorter)) {
                return false;
            }
        }
        return true;
    }

    /**
     * The calls whose bits are set in `part`. Null if one needs another that is left out, or
     * throws.
     */
    private Prefix replay(List<Body.Call> calls, long part) {
        long kept = (1L << firstResult) - 1 | part << firstResult;
        Prefix prefix = root;
        for (int at = 0; at < calls.size(); at++) {
            if ((part >> at & 1) == 0) {
                continue;
            }
            if ((calls.get(at).uses() & ~kept) != 0) {
                return null;
            }
            Body.Call call =
                    calls.get(at).renumbered(slot -> Long.bitCount(kept & (1L << slot) - 1));
            Machine.Step[] steps = new Machine.Step[goals.size()];
            for (int i = 0; i < steps.length; i++) {
                steps[i] =
                        machine.step(
                                prefix.nodes()[i],
                                prefix.slots()[i][call.on()],
                                call.operation(),
                                call.values(prefix.slots()[i]));
                if (steps[i] == null) {
                    return null;
                }
            }
            prefix = prefix.after(call, steps, true, machine);
        }
        return prefix;
    }

    /** Whether `body` leaves another node than the target does, though it may look the same. */
    boolean endsElsewhere(Body body) {
        Prefix whole = replay(body.calls(), (1L << body.calls().size()) - 1);
        return whole == null
                || IntStream.range(0, goals.size())
                        .anyMatch(i -> !whole.nodes()[i].equals(goals.get(i).step.after()));
    }

    /** Whether the machine sees that `body` does not do what the target does in these cases. */
    boolean rulesOut(Body body) {
        Prefix whole = replay(body.calls(), (1L << body.calls().size()) - 1);
        return whole == null
                || firstUnreached(whole) >= 0
                || body.returns() != null && !isResult(body.returns(), whole);
    }
}
