"""Run each method in varied states with varied arguments, and see what it does."""

import time
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise, product
from random import Random
from typing import Any, NamedTuple

from grammars.models.model import is_group
from grammars.models.operations import Effect
from grammars.tree import INT, VOID, Type
from runner.child.arguments import argument_class, takes_own
from runner.child.harness import Harness
from runner.child.marshalling import LAMBDAS, Argument, Sibling, abstract_method
from runner.child.measures import ObjectGraph
from runner.child.reflection import Member
from runner.child.subject import MethodCall, Recipe, Threw

_STATES = (
    (),
    (47,),
    (89, 23),
    (47, 23, 89, 61, 5),
    (7, -3, 7, 0, 12, 12, 7),
    (*range(40, 4, -3),),
    (*range(10, 100, 3),),
)
ABSENT = 33
_MOST_CALLS = 16
_MOST_SECONDS = 1.5


class State(NamedTuple):
    recipe: Recipe
    numbers: tuple[int, ...]
    size: int
    contents: tuple[Hashable, ...] | None


class Trial(NamedTuple):
    """One call. `size` is `None` if it threw."""

    state: State
    move: MethodCall
    size: int | None = None
    contents: tuple[Hashable, ...] | None = None
    result: Hashable = None
    changed_graph: bool = False


def states(harness: Harness) -> list[State]:
    """Empty to large, with repeated and negative values; as much of each as the class takes."""
    found: dict[Recipe, State] = {}
    for numbers in _STATES:
        while not harness.works(harness.filled(numbers)):
            numbers = numbers[:-1]
        recipe = harness.filled(numbers)
        if (size := harness.count(recipe)) is not None and _can_be_counted(harness, len(numbers)):
            found[recipe] = State(
                recipe, numbers, size, harness.contents(harness.subject.build(recipe))
            )
    return list(found.values())


def _can_be_counted(harness: Harness, size: int) -> bool:
    """Counting by emptying trusts the method that empties, which may be faulty at some size."""
    if harness.measure.way != "drain":
        return True
    recipes = (harness.filled(range(1, n + 1)) for n in range(size + 4))
    counts = [harness.count(recipe) or 0 for recipe in recipes if harness.works(recipe)]
    return counts == sorted(counts)


def moves(harness: Harness, member: Member, state: State) -> list[MethodCall]:
    """Calls with present and absent values, and with numbers in and out of range."""
    options = [
        _options(harness, t, c, state) for t, c in zip(member.types, member.classes, strict=True)
    ]
    random = Random(member.signature)
    picks: list[tuple[Argument, ...]]
    if len(options) > 3:
        picks = [tuple(map(random.choice, options)) for _ in range(_MOST_CALLS) if all(options)]
    else:
        picks = list(product(*options))
    if len(picks) > _MOST_CALLS:
        diagonal = list(zip(*options, strict=False))
        picks = diagonal + random.sample(picks, _MOST_CALLS)
    return [MethodCall(member, arguments) for arguments in dict.fromkeys(picks)]


def _options(harness: Harness, type: Type, java_class: Any, state: State) -> list[Argument]:
    subject, numbers, size = harness.subject, state.numbers, state.size
    present = [numbers[at] for at in (0, len(numbers) // 2, -1) if numbers]
    options: Sequence[Argument | None]
    fillings: Sequence[list[int]] = ([], [ABSENT, ABSENT + 2], [*present[:1], ABSENT])
    if is_group(type):
        options = [subject.group(type, filling) for filling in (*fillings, [*numbers, ABSENT])]
    elif takes_own(subject, type, java_class):
        options = [Sibling(subject, harness.filled(filling)) for filling in fillings]
    elif other := argument_class(type, java_class, subject.banned):
        options = [other.filled(filling) for filling in fillings]
    elif abstract_method(java_class) and subject.value(type, 0) is None:
        options = LAMBDAS
    elif type == INT:
        values = [*present, ABSENT] if INT in harness.stored_types else []
        options = [0, size - 1, size, 1, -1, size + 1, size + 20, *values]
    else:
        # Where the adder takes several values, `Harness` has spaced them by 100.
        later = [n + 100 * at for n in present[:1] for at in range(1, len(harness.stored_types))]
        options = [subject.value(type, number) for number in (ABSENT, *present, *later, ABSENT + 1)]
    return list(dict.fromkeys(option for option in options if option is not None))


def run_trials(harness: Harness, member: Member, starts: Sequence[State]) -> Iterator[Trial]:
    """An object serves for as long as the calls leave its graph as it was."""
    deadline, subject = time.monotonic() + _MOST_SECONDS, harness.subject
    for state in starts:
        receiver = fingerprint = None
        for move in moves(harness, member, state):
            if time.monotonic() > deadline and state.size > 5:
                return
            try:
                if receiver is None:
                    receiver = subject.build(state.recipe)
                    fingerprint = ObjectGraph.fingerprint(receiver)
                result = subject.ask(receiver, move)
            except Threw:
                yield Trial(state, move)
                if member in subject.blockers and time.monotonic() > deadline:
                    break
                if receiver is not None and ObjectGraph.fingerprint(receiver) != fingerprint:
                    receiver = None
                continue
            if harness.graph_is_telling and ObjectGraph.fingerprint(receiver) == fingerprint:
                yield Trial(state, move, state.size, state.contents, result)
            else:
                size, contents = harness.observe((*state.recipe, move), receiver)
                receiver = None
                yield Trial(state, move, size, contents, result, changed_graph=True)


def keeps_changing(harness: Harness, trials: Sequence[Trial]) -> bool:
    """Whether a second call changes the graph too. A cache that is filled once does not count."""
    subject = harness.subject
    for first, second in pairwise(
        [*trials[:_MOST_CALLS], *trials[-1:]] if harness.graph_is_telling else []
    ):
        with suppress(Threw):
            receiver = subject.build((*second.state.recipe, first.move))
            fingerprint = ObjectGraph.fingerprint(receiver)
            subject.call(receiver, second.move)
            if first.state is second.state and ObjectGraph.fingerprint(receiver) != fingerprint:
                return True
    return False


def plain_effect(trials: Sequence[Trial]) -> Effect:
    """The effect as far as the count and the elements show it."""
    done = [(trial.size - trial.state.size, trial) for trial in trials if trial.size is not None]
    if not done:
        return Effect.UNKNOWN
    if any(change < 0 for change, _ in done):
        return Effect.SHRINKS
    if any(change > 0 for change, _ in done):
        return Effect.GROWS
    is_same = all(trial.contents == trial.state.contents for _, trial in done)
    return Effect.PURE if is_same else Effect.CHANGES


class TwinComparison:
    """Asks an object all that its public interface can show, and uses it up in doing so.

    The same questions go to a twin that was spared one call, so they need not be pure themselves.
    """

    def __init__(self, harness: Harness, effects: dict[Member, Effect]) -> None:
        self.harness = harness
        askable = [
            member
            for member in effects
            if member.result != VOID
            and member not in harness.subject.blockers
            and not member.is_of_object
        ]
        quiet = [member for member in askable if effects[member] is Effect.PURE]
        self.questions = [m for m in quiet if not any(t.arguments or is_group(t) for t in m.types)]
        self.takers = [m for m in askable if not m.types and effects[m] is Effect.SHRINKS]
        self._baselines: dict[Recipe, tuple[list[Hashable], list[Hashable]]] = {}

    def shows_change(self, trial: Trial) -> bool:
        state, after = trial.state, (*trial.state.recipe, trial.move)
        if state.recipe not in self._baselines:
            twins = self._answers(state.recipe, state), self._answers(state.recipe, state)
            self._baselines[state.recipe] = twins
        first, second = self._baselines[state.recipe]
        if not self._differ(first, second, self._answers(after, state)):
            return False
        # An answer may follow the clock, so a difference must hold against twins on either side.
        first, answers = self._answers(state.recipe, state), self._answers(after, state)
        return self._differ(first, self._answers(state.recipe, state), answers)

    @staticmethod
    def _differ(first: list[Hashable], second: list[Hashable], other: list[Hashable]) -> bool:
        """Where the twins disagree, as on an identity hash, an answer says nothing."""
        return any(a == b != c for a, b, c in zip(first, second, other, strict=True))

    def _answers(self, recipe: Recipe, state: State) -> list[Hashable]:
        harness = self.harness
        receiver = harness.subject.build(recipe)
        most = 2 if harness.window else _MOST_CALLS
        asked = [move for member in self.questions for move in moves(harness, member, state)[:most]]
        answers = [self._answer(receiver, move) for move in asked]
        for taker in self.takers[:1]:
            for _ in range(state.size + 1):
                answers.append(self._answer(receiver, MethodCall(taker)))
        # What was done to an object may show only in what later additions do.
        more = harness.filled((ABSENT, ABSENT + 1))[1:]
        for move in more:
            answers.append(self._answer(receiver, move))
        return [*answers, harness.observe((*recipe, *more), receiver)]

    def _answer(self, receiver: Any, move: MethodCall) -> Hashable:
        try:
            return self.harness.subject.ask(receiver, move)
        except Threw as error:
            return error.args
