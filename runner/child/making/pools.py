"""Objects for a survey that plain calls cannot make: receivers to start from, and arguments."""

from collections.abc import Iterable, Iterator
from itertools import islice, product
from random import Random

from runner.child.bridge.java import JavaType, ObjectGraph, Operation, Pool, Recipe
from runner.child.bridge.jdk import JavaList
from runner.child.bridge.subject import Subject
from runner.child.making.filling import fillings_for
from runner.child.making.recipes import built

_SIZES = (0, 1, 2, 3, 4, 5, 6, 8, 9, 17)
_PALETTES = (range(1, 100), range(4), range(-3, 9))
"""A narrow one gives repeated values."""
_MOST_WAYS = 3


def receivers(subject: Subject) -> list[Recipe]:
    """The plainest first, and the largest last."""
    type = subject.java.type
    return [Pool.recipeOf(one, type) for one in dict.fromkeys(_varied(subject, type, _SIZES))]


def supply_arguments(subject: Subject, operations: Iterable[Operation]) -> None:
    """Give the subject's `arguments` objects for each parameter that they have none for."""
    arguments = subject.arguments
    for operation in operations if arguments.pool is None else ():
        for type in (type for type in operation.parameters if not arguments.canMake(type)):
            # Objects that are all alike would make any two methods that take them look the same.
            if len(made := list(dict.fromkeys(_varied(subject, type, _SIZES[:7])))) > 1:
                arguments.assembled.put(type, JavaList(made))


def _is_repeatable(made: object) -> bool:
    """With identity hashes in it, any method that stores it would seem to act at random."""
    return len({ObjectGraph.fingerprint(built(made)) for _ in range(3)}) == 1


def _varied(subject: Subject, type: JavaType, sizes: Iterable[int]) -> Iterator[object]:
    fillings, random = fillings_for(subject), Random(0)
    starts = list(islice(filter(_is_repeatable, fillings.maker.objects(type)), _MOST_WAYS))
    starts = starts or list(islice(fillings.maker.objects(type), _MOST_WAYS))
    ways = list(islice(fillings.of(type), _MOST_WAYS))
    made = list(starts)
    for palette, start in product(_PALETTES * 2, starts):
        made.append(fillings.maker.varied(start, type, random.choices(palette, k=8)))
    for size, palette, way in product(sizes, _PALETTES, ways):
        made.append(way.fill(random.choices(palette, k=size)))
    return (one for one in made if built(one) is not None)
