"""Choose the cases that a search starts from."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from grammars.tree import TRUE
from runner.child.bridge.java import Growth, Instance, Numbers, Operation, Recipe, State
from runner.child.bridge.jdk import JavaList, JavaRandom
from runner.child.bridge.searching import Case, Cases
from runner.child.bridge.subject import Subject
from runner.child.bridge.values import Unmakeable, constant
from runner.child.making.survey.survey import Survey
from runner.protocol.equivalents import Script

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


def recipes(subject: Subject, scripts: Sequence[Script]) -> list[Recipe]:
    """Those that need no member that is left out, and no argument that cannot be made."""
    found = []
    for (creator, given), *calls in scripts:
        with suppress(KeyError, Unmakeable):
            recipe = Recipe(subject.move(subject.creators[creator], given))
            for method, arguments in calls:
                recipe = recipe.plus(subject.move(subject.methods[method], arguments))
            found.append(recipe)
    return found


def stored(recipes: Sequence[Recipe], cases: Cases) -> list[Case]:
    """All become cases, and the first few lead. Each recipe ends in the target."""
    added = [cases.add(State(r.upTo(r.length() - 1), JavaList()), r.last()) for r in recipes]
    return _returning(added)[:_MOST_STORED]


def _returning(cases: Sequence[Case | None]) -> list[Case]:
    return [case for case in cases if case is not None and case.threw is None]
