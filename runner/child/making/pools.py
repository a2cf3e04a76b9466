"""Assembled objects for a survey: receivers to start from, and arguments to draw."""

from collections.abc import Iterable, Iterator
from itertools import islice, product
from random import Random

from runner.child.bridge.java import JavaType, Operation, Recipe
from runner.child.bridge.jdk import JavaList
from runner.child.bridge.subject import Subject
from runner.child.making.planner import Planner, planner_for
from runner.child.making.plans import Plan, Supply, built, is_container, recipe_of
from runner.child.making.receivers import Receivers

_SIZES = (0, 1, 2, 3, 4, 5, 6, 8, 9, 17)
_PALETTES = (range(1, 100), range(4), range(-3, 9))
"""A narrow one gives repeated values."""
_MOST_PLANS = 3


def receivers(subject: Subject) -> list[Recipe]:
    """The plainest first, and the largest last."""
    pool, type = subject.arguments.pool, subject.java.type
    if pool is not None and not is_container(type):
        return [pool.recipeOf(one, type) for one in pool.objectsOf(type)]
    found = Receivers(planner_for(subject), subject.java.type)
    made = [*_varied(found.plain[:_MOST_PLANS], (0, 0)), *_varied([h.plan for h in found.holders])]
    return list(dict.fromkeys(recipe_of(one, subject.java.type) for one in made))


def supply_arguments(subject: Subject, operations: Iterable[Operation]) -> None:
    """Give the subject's `arguments` objects for each parameter that they have none for."""
    planner, arguments = planner_for(subject), subject.arguments
    for operation in operations if arguments.pool is None else ():
        for type in operation.parameters:
            if not arguments.canMake(type) and (made := _arguments(planner, type)):
                arguments.assembled.put(type, JavaList(made))


def _arguments(planner: Planner, type: JavaType) -> list[object]:
    plans = list(islice(planner.containers(type), _MOST_PLANS))
    made = _varied(plans or list(islice(planner.varying(type), _MOST_PLANS)), _SIZES[:7])
    # Objects that are all alike would make any two methods that take them look the same.
    return unlike if len(unlike := list(dict.fromkeys(made))) > 1 else []


def _varied(plans: list[Plan], sizes: tuple[int, ...] = _SIZES) -> Iterator[object]:
    random = Random(0)
    for size, palette, plan in product(sizes, _PALETTES, plans):
        made = plan.make(Supply(tuple(random.choices(palette, k=2 * size + 8)), size))
        if built(made) is not None:
            yield made
