"""The objects and arguments of scenarios. They come from a `Pool` that draws only plain values."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from copy import copy
from functools import lru_cache
from itertools import tee
from typing import TypeVar, cast

from runner.child.bridge.java import (
    Arguments,
    Group,
    JavaType,
    Kind,
    Move,
    Numbers,
    Operation,
    Plainest,
    Pool,
    Recipe,
    State,
)
from runner.child.bridge.jdk import JavaList, JavaRandom
from runner.child.bridge.loading import is_of_the_jdk
from runner.child.bridge.subject import Subject
from runner.child.bridge.values import boxed
from runner.child.making.collaborators import Collaborators
from runner.child.making.recipes import NO_RECEIVER, built, parts
from runner.child.making.ways import pool_for

_Item = TypeVar("_Item")


class PlainMaker:
    """Its `arguments` are never null, extreme or taken from the code."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.collaborators = subject, Collaborators(subject)
        self.arguments = Arguments(subject.java, subject.makers)
        self.arguments.isPlain = True
        self._pool = self.arguments.pool = pool_for(self.arguments, self.collaborators)
        self.objects = remembered(self._objects)

    def _objects(self, type: JavaType) -> Iterator[object]:
        """One for each constructor, factory, constant or builder, the plainest first."""
        type = type.concrete()
        is_own = type.raw() == self.subject.java_class
        if not is_own and self.subject.kind(type) in (Kind.VALUE, Kind.GROUP):
            yield from self._drawn(type)
        elif is_own or not is_of_the_jdk(type.raw()):
            for one in Plainest.of(self._pool, type):
                is_of_subclass = Pool.recipeOf(one, type).creation().result().raw() != type.raw()
                if not (is_own and is_of_subclass):
                    yield one
            yield from self._drawn(type) if self.subject.kind(type) == Kind.CALLBACK else ()
        else:
            yield from list(self._pool.objectsOf(type)) or self._drawn(type)

    def varied(self, made: object, type: JavaType, numbers: Sequence[int]) -> object:
        """The same object with values of `numbers`, unless making that throws."""
        [other] = renumbered(Move.given(made, type), numbers).arguments()
        return made if built(other) is None else other

    def _drawn(self, type: JavaType) -> Sequence[object]:
        call = self.call(Move.given(None, type).operation())
        return () if call is None else call.arguments()

    def call(self, operation: Operation, numbers: Sequence[int] = (47, 23, 89)) -> Move | None:
        """With values numbered by `numbers`; `None` if an argument cannot be made."""
        if self.arguments.obstacle(operation) is not None:
            return None
        return self.arguments.fresh(operation, Numbers.inTurn(list(numbers)), JavaRandom(0))


plain_maker = lru_cache(4)(PlainMaker)


def renumbered(move: Move, numbers: Sequence[int]) -> Move:
    return Plainest.renumbered(move, Numbers.inTurn(list(numbers)))


def holding(size: int, *objects: object) -> State:
    """What to aim at: indexes up to `size`, and the values that went into any of `objects`."""
    found = (part for one in objects if one is not NO_RECEIVER for part in parts(one))
    sources = (Move.given(one, JavaType.OBJECT) if isinstance(one, Group) else one for one in found)
    moves = [one for one in sources if isinstance(one, Move) and len(one.arguments())]
    nothing = Move(NO_RECEIVER.creation().operation())
    return State(Recipe(JavaList(moves or [nothing])), JavaList([cast(int, boxed(size))]))


def remembered(find: Callable[..., Iterator[_Item]]) -> Callable[..., Iterator[_Item]]:
    """`find`, where each item is looked for only once, and only when it is needed."""
    found: dict[Hashable, Iterator[_Item]] = {}

    def again(*key: Hashable) -> Iterator[_Item]:
        if key not in found:
            [found[key]] = tee(find(*key), 1)
        return copy(found[key])

    return again
