"""The ways to make an object: each constructor and factory, with plain or varied arguments."""

from collections.abc import Iterable

from grammars.syntax.literals import floating
from runner.child.bridge.java import JavaType, Kind, Move, Numbers, Recipe, Values
from runner.child.bridge.jdk import JavaRandom
from runner.child.bridge.members import Member
from runner.child.bridge.subject import Subject
from runner.child.bridge.values import Objects, boxed

_CAPACITIES = (40, 16, 10, 1, 2, 3, 4, 5, 8, 0, 200)
"""A number is most often a capacity. The first leaves room, and the small ones are soon full."""
_FRACTIONS = (0.75, 0.25, 1, 4)
_RANGE = (-1000, 1000)
"""For a creator whose first two numbers may be the least and the greatest value."""
_PLAIN_VARIANTS, _VARIANTS = 3, 14


def plainest_first(subject: Subject) -> list[Member]:
    def oddness(creator: Member) -> tuple[int, int]:
        return sum(not type.is_primitive for type in creator.types), len(creator.types)

    callable_ = (c for c in subject.creators.values() if c.operation.isCallable)
    return sorted((creator for creator in callable_ if not creator.operation.since()), key=oddness)


def plain(subject: Subject, creator: Member) -> list[Recipe]:
    """Calls of `creator` that work, and most likely make an empty object with room."""

    def call(*numbers: int) -> Move | None:
        padded = (*numbers, *numbers[-1:] * len(creator.types))
        arguments = [
            _plain(subject, *pair) for pair in zip(creator.parameters, padded, strict=False)
        ]
        is_made = all(one is not None for one in arguments)
        return Move(creator.operation, Objects(arguments)) if is_made else None

    random, calls = JavaRandom(0), filter(None, map(call, _CAPACITIES[:_PLAIN_VARIANTS]))
    moves = [_varied(creator, move, n, random) for n, move in enumerate(calls)]
    is_range = len(creator.types) > 1 and all(type.is_primitive for type in creator.types[:2])
    return _working([*moves, call(*_RANGE, _CAPACITIES[0]) if is_range else call(_CAPACITIES[0])])


def varied(subject: Subject) -> list[Recipe]:
    """The plain calls of every creator, and odd ones. The plainest comes first."""
    random, starts = JavaRandom(0), []
    numbers = Numbers.among(list(range(9)), random)
    for creator in plainest_first(subject):
        starts += plain(subject, creator)
        if subject.arguments.obstacle(creator.operation) is None:
            starts += _working(
                _varied(
                    creator, subject.arguments.fresh(creator.operation, numbers, random), n, random
                )
                for n in range(_VARIANTS)
            )
    return list(dict.fromkeys(starts))


def _plain(subject: Subject, type: JavaType, number: int) -> object:
    kind = subject.kind(type)
    if kind == Kind.GROUP:
        return subject.makers.filled(type, [])
    if kind == Kind.CALLBACK:
        return subject.makers.callbacks(type)[0]
    return None if kind == Kind.SIBLING else subject.makers.value(type, number)


def _varied(creator: Member, move: Move, variant: int, random: JavaRandom) -> Move:
    """`move` with other numbers. In the first few variants, all whole numbers are alike."""
    numbers = fractions = 0
    for at, (type, declared) in enumerate(zip(creator.types, creator.parameters, strict=True)):
        if declared.isWholeNumber():
            is_alike = variant < len(_CAPACITIES) and (numbers == 0 or variant < 5)
            capacity = _CAPACITIES[variant if is_alike else random.nextInt(len(_CAPACITIES))]
            move = move.with_(at, Values.numbered(declared.boxed(), capacity))
            numbers += 1
        elif type.is_primitive and type.name in ("float", "double"):
            # Two fractions may be a lower and an upper load factor.
            fraction = _FRACTIONS[variant % len(_FRACTIONS)] * (1 + 0.5 * fractions)
            move = move.with_(at, boxed(floating(fraction, type.name)))
            fractions += 1
    return move


def _working(moves: Iterable[Move | None]) -> list[Recipe]:
    return [start for start in map(Recipe, filter(None, dict.fromkeys(moves))) if start.works()]
