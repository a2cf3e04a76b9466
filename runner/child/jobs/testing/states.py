"""The states in which targets are tested: the survey's hard ones, after some with plain values."""

from collections.abc import Iterator, Sequence

from runner.child.bridge.java import Recipe
from runner.child.making.survey.survey import Survey

_MIXED = (30, 10, 50, 20, 40, 80, 60, 70)
_SIZES = (3, 0, 1, 2, 5, 4, 8, 9, 10, 11, 12, 13, 16, 17, 32, 33, 64, 65)
"""The usual ones first, and then those around which an array or a table tends to grow."""
_LONGEST = 24


def filled(survey: Survey, numbers: Sequence[int], start: Recipe | None = None) -> Recipe:
    """`start`, or else the plainest object, with as many of `numbers` as it takes."""
    recipe = survey.fillers[0].filled(start or survey.starts[0], list(numbers), survey.arguments)
    return recipe.workingPart()


def counted(survey: Survey, size: int) -> Recipe:
    return filled(survey, range(10, 10 * size + 1, 10))


def mixed(survey: Survey, size: int) -> Recipe:
    """Its values are in no order, so that the first is not the smallest as well."""
    return filled(survey, _MIXED[:size])


def plain_states(survey: Survey) -> Iterator[Recipe]:
    """A long recipe is only among them if a loop can stand for it."""
    if survey.fillers:
        limits = [int(state.recipe().length()) - 1 for state in survey.hard.full]
        yield from (counted(survey, size) for size in (*_SIZES, *limits))
        yield from (mixed(survey, size) for size in (3, 5, 8))
    recipes = (state.recipe() for state in survey.states)
    short = (recipe for recipe in recipes if recipe.length() <= _LONGEST)
    yield from (one for one in short if not any(m.operation().since() for m in one.moves()))
