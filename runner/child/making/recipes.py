"""Run a recipe or an argument of a move, and look at what goes into it."""

from collections.abc import Iterator
from functools import cache, lru_cache

from runner.child.bridge.java import (
    Constructed,
    Group,
    Guard,
    Instance,
    JavaType,
    Move,
    ObjectGraph,
    Operation,
    Recipe,
    Sibling,
    Threw,
)
from runner.child.bridge.values import Objects, boxed, constant

MOST_SHARED = 2000
"""The targets of a class share their receivers. What is learnt of so many is kept."""


class Unserved(Exception):
    """Why a target, or one attempt at it, gives no scenario."""


_identity = cache(lambda type: Operation.identity(type))  # JPype is slow to give a `__doc__`.


def given(argument: object, type: JavaType) -> Move:
    """A move whose result is the argument's object."""
    return Move(_identity(type), Objects([argument]))


NO_RECEIVER = Recipe(given(boxed(0), JavaType.OBJECT))
"""What a static method is called on."""


def recipe_of(argument: object, type: JavaType) -> Recipe:
    if isinstance(argument, Sibling):
        return argument.recipe()
    return Recipe(
        argument.creation() if isinstance(argument, Constructed) else given(argument, type)
    )


def added(recipe: Recipe) -> list[Move]:
    """The moves after the creation."""
    return list(recipe.moves().toArray()[1:])


def result_of(creation: Move) -> object:
    """As an argument. Equal ones are one object, as the graph of two nodes, unless generic."""
    is_generic = not creation.result().arguments().isEmpty()
    return Sibling(Recipe(creation)) if is_generic else Constructed(creation)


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


@lru_cache(MOST_SHARED, typed=True)
def values_in(argument: object) -> tuple[object, ...]:
    """The numbers, strings and the like that go into it."""
    return tuple(one for one in parts(argument) if one is not None and constant(one) is not None)
