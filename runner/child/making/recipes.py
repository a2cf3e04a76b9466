"""Run a recipe or an argument of a move, and look at what goes into it."""

from collections.abc import Iterator
from functools import lru_cache

from runner.child.bridge.java import (
    Constructed,
    Group,
    Guard,
    Instance,
    JavaType,
    Move,
    Pool,
    Recipe,
    Sibling,
    Threw,
)
from runner.child.bridge.values import boxed, constant

MOST_SHARED = 2000
"""The targets of a class share their receivers. What is learnt of so many is kept."""


class Unserved(Exception):
    """Why a target, or one attempt at it, gives no scenario."""


NO_RECEIVER = Recipe(Move.given(boxed(0), JavaType.OBJECT))
"""What a static method is called on."""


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
        return Instance(Pool.recipeOf(argument, JavaType.OBJECT)).receiver
    except Threw:
        return None
    finally:
        Guard.rest()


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
