"""Run each method in varied states with varied arguments, and see what it does."""

import time
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise, product
from random import Random
from typing import NamedTuple

from grammars.models.model import is_group
from grammars.models.operations import Effect
from grammars.tree import INT, VOID, Type
from runner.child.bridge.java import (
    Instance,
    JavaType,
    Kind,
    Move,
    ObjectGraph,
    Recipe,
    Sibling,
    Threw,
    Way,
)
from runner.child.bridge.members import Member
from runner.child.bridge.values import Argument, Objects, arguments_of, boxed
from runner.child.making.harness import Harness
from runner.child.making.recipes import added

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
    move: Move
    arguments: tuple[Argument, ...]
    size: int | None = None
    contents: tuple[Hashable, ...] | None = None
    result: Hashable = None
    changed_graph: bool = False


def states(harness: Harness) -> list[State]:
    """Empty to large, with repeated and negative values; as much of each as the class takes."""
    found: dict[Recipe, State] = {}
    for numbers in _STATES:
        recipe = harness.filled(numbers).workingPart()
        numbers = numbers[: recipe.length() - 1]
        if (size := harness.count(recipe)) is not None and _can_be_counted(harness, len(numbers)):
            found[recipe] = State(recipe, numbers, size, harness.contents(recipe))
    return list(found.values())


def _can_be_counted(harness: Harness, size: int) -> bool:
    """Counting by emptying trusts the method that empties, which may be faulty at some size."""
    if harness.measure.way() != Way.DRAIN:
        return True
    recipes = (harness.filled(range(1, n + 1)) for n in range(size + 4))
    counts = [harness.count(recipe) or 0 for recipe in recipes if recipe.works()]
    return counts == sorted(counts)


def _moves(harness: Harness, member: Member, state: State) -> list[Move]:
    """A few calls: with present and absent values, and numbers in and out of range."""
    pairs = zip(member.types, member.parameters, strict=True)
    options = [_options(harness, type, declared, state) for type, declared in pairs]
    random = Random(member.signature)
    if len(options) > 3:
        picks = [tuple(map(random.choice, options)) for _ in range(_MOST_CALLS) if all(options)]
    else:
        picks = list(product(*options))
    if len(picks) > _MOST_CALLS:
        diagonal = list(zip(*options, strict=False))
        # The first of the first, the second of the second: two numbers then span all elements.
        staggered = tuple(own[at % len(own)] for at, own in enumerate(options))
        picks = [*diagonal, staggered, *random.sample(picks, _MOST_CALLS)]
    return list(dict.fromkeys(Move(member.operation, Objects(list(pick))) for pick in picks))


def _options(harness: Harness, type: Type, declared: JavaType, state: State) -> list[object]:
    makers, numbers, size = harness.subject.makers, state.numbers, state.size
    present = [numbers[at] for at in (0, len(numbers) // 2, -1) if numbers]
    options: Sequence[object]
    fillings: Sequence[list[int]] = ([], [ABSENT, ABSENT + 2], [*present[:1], ABSENT])
    kind = makers.kind(declared)
    if kind in (Kind.GROUP, Kind.CONTAINER):
        options = [makers.filled(declared, one) for one in (*fillings, [*numbers, ABSENT])]
    elif kind == Kind.SIBLING:
        options = [Sibling(harness.filled(filling)) for filling in fillings]
    elif kind == Kind.CALLBACK:
        options = list(makers.callbacks(declared))
    elif type == INT:
        values = [*present, ABSENT] if INT in harness.stored_types else []
        options = list(map(boxed, [0, size - 1, size, 1, -1, size + 1, size + 20, *values]))
    else:
        # Where the adder takes several values, `Filler` has spaced them by 100.
        later = [n + 100 * at for n in present[:1] for at in range(1, len(harness.stored_types))]
        options = [makers.value(declared, n) for n in (ABSENT, *present, *later, ABSENT + 1)]
    return list(dict.fromkeys(option for option in options if option is not None))


def run_trials(harness: Harness, member: Member, starts: Sequence[State]) -> Iterator[Trial]:
    """An object serves for as long as the calls leave its graph as it was."""
    deadline, subject = time.monotonic() + _MOST_SECONDS, harness.subject
    for state in starts:
        instance: Instance | None = None
        for move in _moves(harness, member, state):
            if time.monotonic() > deadline and (state.size > 5 or member.operation.isSlow()):
                return
            trial = Trial(state, move, arguments_of(move))
            try:
                if instance is None:
                    instance = Instance(state.recipe)
                    fingerprint = _inside(instance)
                trial = trial._replace(result=subject.ask(instance, trial.move))
            except Threw:
                yield trial
                if member.operation.blockedCalls and time.monotonic() > deadline:
                    break
                if instance is not None and _inside(instance) != fingerprint:
                    instance = None
                continue
            if harness.graph_is_telling and _inside(instance) == fingerprint:
                yield trial._replace(size=state.size, contents=state.contents)
            else:
                size, contents = harness.observe(state.recipe.plus(trial.move), instance.receiver)
                instance = None
                yield trial._replace(size=size, contents=contents, changed_graph=True)


def _inside(instance: Instance) -> int:
    return int(ObjectGraph.fingerprint(instance.receiver))


def keeps_changing(harness: Harness, trials: Sequence[Trial]) -> bool:
    """Whether a second call changes the graph too. A cache that is filled once does not count."""
    for first, second in pairwise(
        [*trials[:_MOST_CALLS], *trials[-1:]] if harness.graph_is_telling else []
    ):
        with suppress(Threw):
            instance = Instance(second.state.recipe.plus(first.move))
            fingerprint = _inside(instance)
            instance.play(second.move)
            if first.state is second.state and _inside(instance) != fingerprint:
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
            and not member.operation.blockedCalls
            and not member.is_of_object
        ]
        quiet = [member for member in askable if effects[member] is Effect.PURE]
        self.questions = [m for m in quiet if not any(t.arguments or is_group(t) for t in m.types)]
        self.takers = [m for m in askable if not m.types and effects[m] is Effect.SHRINKS]
        self._baselines: dict[Recipe, tuple[list[Hashable], list[Hashable]]] = {}

    def shows_change(self, trial: Trial) -> bool:
        state, after = trial.state, trial.state.recipe.plus(trial.move)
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
        most = 2 if harness.window else _MOST_CALLS
        moves = [one for asked in self.questions for one in _moves(harness, asked, state)[:most]]
        for taker in self.takers[:1]:
            moves += [Move(taker.operation)] * (state.size + 1)
        # What was done to an object may show only in what later additions do.
        more = (ABSENT, ABSENT + 1)
        instance = Instance(recipe)
        answers = [self._answer(instance, one) for one in (*moves, *added(harness.filled(more)))]
        return [*answers, harness.observe(harness.filled(more, recipe), instance.receiver)]

    def _answer(self, instance: Instance, move: Move) -> Hashable:
        try:
            return self.harness.subject.ask(instance, move)
        except Threw as error:
            return str(error.getMessage())
