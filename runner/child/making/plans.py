"""A plan makes an object from numbers, so that one plan serves any size and any values."""

from collections.abc import Callable, Iterator, Sequence
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from runner.child.bridge.java import (
    Constructed,
    Group,
    Guard,
    Instance,
    JavaType,
    Measure,
    Members,
    Move,
    ObjectGraph,
    Operation,
    Recipe,
    Sibling,
    Threw,
    Way,
)
from runner.child.bridge.jdk import is_a
from runner.child.bridge.values import Objects, boxed, constant

Count = Callable[[object], int | None]
"""Gives the number of an object's elements, and may use the object up."""

COLUMN_STEP = 100
_CONTAINERS = [f"java.util.{name}" for name in ("Collection", "Map", "Iterator", "Enumeration")]


class Unserved(Exception):
    """Why a target, or one attempt at it, gives no scenario."""


class Supply(NamedTuple):
    """The numbers for an object's values, and how many elements it is to hold."""

    numbers: tuple[int, ...]
    size: int

    def skipping(self, count: int) -> "Supply":
        at = count % len(self.numbers)
        return Supply((*self.numbers[at:], *self.numbers[:at]), self.size)

    def rows(self) -> Iterator["Supply"]:
        """One for each element. An element of several values, as an entry is, has them in turn."""
        for at in range(self.size):
            first = self.numbers[at % len(self.numbers)]
            yield Supply(tuple(first + COLUMN_STEP * column for column in range(6)), 1)


SAMPLE = Supply((47, 23, 89, 31, 59, 17, 71, 13, 97, 41), 3)


class Takes(IntEnum):
    """How much of its supply a plan puts into the object."""

    NOTHING = 0
    SOME = 1
    ALL = 2


class Plan(NamedTuple):
    make: Callable[[Supply], object]
    """Gives an argument of a `Move`: a value, or a `Maker`."""
    takes: Takes

    def recipe(self, supply: Supply, type: JavaType) -> Recipe:
        return recipe_of(self.make(supply), type)


def fixed(argument: object) -> Plan:
    return Plan(lambda _: argument, Takes.NOTHING)


def move_of(operation: Operation, arguments: Sequence[Plan], supply: Supply) -> Move:
    """Each argument gets the numbers that those before it have left."""
    made = []
    for plan in arguments:
        made.append(plan.make(supply))
        supply = supply.skipping(supply.size if plan.takes is Takes.ALL else plan.takes)
    return Move(operation, Objects(made))


def created(creator: Operation, arguments: Sequence[Plan]) -> Plan:
    """By a constructor or a static method."""
    return Plan(lambda supply: _maker(move_of(creator, arguments, supply)), _most(arguments))


def given_by(source: Plan, method: Operation, arguments: Sequence[Plan]) -> Plan:
    """By a method of another object, such as a builder."""

    def make(supply: Supply) -> object:
        call = move_of(method, arguments, supply)
        return _maker(Move(identity(method.owner), Objects([source.make(supply)]), call))

    return Plan(make, _most([source, *arguments]))


def chained(start: Plan, method: Operation, arguments: Sequence[Plan]) -> Plan:
    """By a method that gives a new object with one more element."""

    def make(supply: Supply) -> object:
        made = start.make(supply)
        for row in supply.rows():
            made = given_by(fixed(made), method, arguments).make(row)
        return made

    return Plan(make, Takes.ALL)


def followed(start: Plan, method: Operation, arguments: Sequence[Plan], each: bool) -> Plan:
    """With one more call on the object, or with one for `each` element."""

    def make(supply: Supply) -> object:
        recipe = start.recipe(supply, method.owner)
        for one in supply.rows() if each else [supply]:
            recipe = recipe.plus(move_of(method, arguments, one))
        return Sibling(recipe)

    return Plan(make, Takes.ALL if each else _most([start, *arguments]))


def _most(plans: Sequence[Plan]) -> Takes:
    return max((plan.takes for plan in plans), default=Takes.NOTHING)


def _maker(creation: Move) -> object:
    """Equal collaborators are one object, as the graph of two nodes; but never a container."""
    is_generic = not creation.result().arguments().isEmpty()
    return Sibling(Recipe(creation)) if is_generic else Constructed(creation)


identity = cache(Operation.identity)

NO_RECEIVER = Recipe(Move(identity(JavaType.OBJECT), Objects([boxed(0)])))
"""What a static method is called on."""


def recipe_of(argument: object, type: JavaType) -> Recipe:
    if isinstance(argument, Sibling):
        return argument.recipe()
    if isinstance(argument, Constructed):
        return Recipe(argument.creation())
    return Recipe(Move(identity(type), Objects([argument])))


def built(argument: object) -> object:
    """The object; `None` if making it throws."""
    try:
        return Instance(recipe_of(argument, JavaType.OBJECT)).receiver
    except Threw:
        return None
    finally:
        Guard.rest()


def changes(recipe: Recipe, move: Move) -> bool:
    """Whether the call returns, and has changed a field of the object."""
    try:
        instance = Instance(recipe)
        before = ObjectGraph.fingerprint(instance.receiver)
        instance.play(move)
    except Threw:
        return False
    finally:
        Guard.rest()
    return bool(ObjectGraph.fingerprint(instance.receiver) != before)


def parts(argument: object) -> Iterator[object]:
    """All that goes into an argument or a recipe, in order: values, makers and moves."""
    yield argument
    match argument:
        case Group():
            inner = list(argument.cells())
        case Sibling():
            inner = [argument.recipe()]
        case Recipe():
            inner = list(argument.moves())
        case Constructed():
            inner = [argument.creation()]
        case Move():
            inner = [*argument.arguments(), *filter(None, [argument.then()])]
        case _:
            inner = []
    for one in inner:
        yield from parts(one)


def values_in(argument: object) -> list[object]:
    """The numbers, strings and the like that go into it."""
    return [part for part in parts(argument) if part is not None and constant(part) is not None]


def is_container(type: JavaType) -> bool:
    """Whether its objects hold elements, as its supertypes or a `size()` say."""
    raw = type.raw()
    is_listing = raw.isArray() or any(is_a(raw, kind) for kind in _CONTAINERS)
    is_iterable = raw.getName() == "java.lang.Iterable"
    return is_listing or is_iterable or _size_measure(type).way() == Way.NUMBER


def size_of(container: object, type: JavaType) -> int | None:
    """The count of an argument, by its `size()` or its items. It may use the object up."""
    return count_by(_size_measure(type), container)


def count_by(measure: Measure, container: object, given: Sequence[object] = ()) -> int | None:
    """`given` has the values that went into it, for a measure that looks for them in its fields."""
    count = measure.count(container, Objects(list(given)))
    return None if count is None else int(count)


@cache
def _size_measure(type: JavaType) -> Measure:
    sizes = (m for m in Members.methods(type, "") if m.signature == "size()" and m.isCallable)
    return next((Measure(Way.NUMBER, size) for size in sizes), Measure(Way.ITEMS, None))
