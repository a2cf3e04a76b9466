"""Choose the cases that a search starts from."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from grammars.tree import TRUE
from runner.child.bridge.java import Growth, Instance, Numbers, Operation, State
from runner.child.bridge.jdk import JavaList, JavaRandom
from runner.child.bridge.searching import Case, Cases
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import Trial
from runner.child.bridge.values import constant
from runner.child.making.recipes import NO_RECEIVER
from runner.child.making.survey.survey import Survey
from runner.child.replay.moves import Moves, Unwritable
from runner.child.replay.statements import replay_in_library
from runner.protocol.suites import SuiteTest

_STATES, _DRAWS = 3, 40
_MOST_GENERATED, _MOST_STORED = 4, 2


def states(
    survey: Survey, sizes: tuple[int, int], is_distinct: bool, seed: int
) -> tuple[State, ...]:
    """The same for every target, so that the machine has most of their steps already."""
    random, found = JavaRandom(seed), []
    for _ in range(_STATES if survey.fillers else 0):
        numbers = Numbers.distinct(random) if is_distinct else Numbers.among([0, 1, 2, 3], random)
        size = sizes[0] + random.nextInt(sizes[1] - sizes[0] + 1)
        growth = Growth(survey.starts[0])
        growth.fill(survey.fillers[0], size, survey.arguments, numbers, random)
        found.append(State(growth.recipe(), survey.observers.landmarks(growth.receiver())))
    return tuple(found)


def generated(
    survey: Survey, states: Sequence[State], target: Operation, cases: Cases, seed: int
) -> list[Case]:
    """A case for each kind of outcome. One in which the target changes something comes first."""
    random, candidates = JavaRandom(seed), []
    for state in states:
        calls = (survey.arguments.aimed(target, state, random) for _ in range(_DRAWS))
        candidates += _returning([cases.add(state, call) for call in dict.fromkeys(calls)])
    hard = (case for case in cases.returning if not case.isForeign)
    candidates += islice(hard, 1 if candidates else None)
    chosen: list[Case] = []
    kinds = set()
    for case in candidates:
        recipe = case.state.recipe()
        changes = case.glance != survey.observers.glance(Instance(recipe).receiver)
        is_true_or_null = case.resultClass is None or constant(case.value) == TRUE
        kind = changes, is_true_or_null, recipe.length() == 1
        if kind not in kinds and len(chosen) < _MOST_GENERATED:
            kinds.add(kind)
            chosen.insert(0 if changes else len(chosen), case)
    return chosen


def replayed(subject: Subject, target: Operation, scenarios: Sequence[SuiteTest]) -> list[Trial]:
    """Those that can be followed to their end, a call of `target`."""
    moves, trials = Moves(subject, ()), list[Trial]()
    for [run] in replay_in_library(subject, scenarios):
        with suppress(Unwritable):
            trials += [] if run.gap else map(moves.trial, run.calls[-1:])
    return [trial for trial in trials if trial.call().operation() == target]


def stored(trials: Sequence[Trial], cases: Cases) -> list[Case]:
    """All become cases, and the first few lead."""
    added = [cases.add(State(t.setUp() or NO_RECEIVER, JavaList()), t.call()) for t in trials]
    return _returning(added)[:_MOST_STORED]


def _returning(cases: Sequence[Case | None]) -> list[Case]:
    return [case for case in cases if case is not None and case.threw is None]
