"""The methods that add values to an object, as far as its object graph shows."""

from collections.abc import Iterable, Sequence
from itertools import cycle, islice

from grammars.tree import INT
from runner.child.bridge.java import Filler, Instance, JavaType, Kind, ObjectGraph, Recipe, Threw
from runner.child.bridge.jdk import JavaRandom, int_supplier
from runner.child.bridge.members import Member
from runner.child.bridge.subject import Subject

_NUMBERS = (11, 47, 23, 59, 31, 5, 41, 17, 53, 29, 37, 13, 43, 19, 7)
_CALLS, _REPETITIONS = 5, 8


def ways(method: Member) -> list[Filler]:
    """How `method` might add values: from all its arguments, or at an index."""
    if not method.types or method.is_of_object or not method.operation.isCallable:
        return []
    if method.operation.since():
        return []
    if INT in method.types and set(method.types) != {INT}:
        return [Filler(method.operation, False), Filler(method.operation, True)]
    return [Filler(method.operation, False)]


def positions(filler: Filler) -> tuple[int, ...]:
    """Those of the parameters that take values."""
    return tuple(filter(filler.takesValueAt, range(filler.operation().arity())))


def stored_types(filler: Filler) -> list[JavaType]:
    """The types of the values that it adds, boxed."""
    types = [filler.operation().parameters[at] for at in positions(filler)]
    cells = [type.argument(0) if type.raw().isArray() else type for type in types]
    return [JavaType.of(cell.boxed()) if cell.raw().isPrimitive() else cell for cell in cells]


def find(subject: Subject, start: Recipe, methods: Iterable[Member]) -> list[Filler]:
    """Those after whose calls the object still depends on the first value. The plainest first."""

    def oddness(filler: Filler) -> tuple[bool, int]:
        kinds = [subject.kind(type) for type in filler.operation().parameters]
        return any(kind != Kind.VALUE for kind in kinds), len(kinds)

    found: list[Filler] = []
    for method in methods:
        if subject.arguments.obstacle(method.operation) is None:
            found += islice((way for way in ways(method) if _fills(subject, way, start)), 1)
    # A method that adds at a random place makes no state that can be built again.
    repeatable = [filler for filler in found if is_repeatable(subject, filler, start)]
    return sorted(repeatable or found, key=oddness)


def is_repeatable(subject: Subject, filler: Filler, start: Recipe) -> bool:
    """Whether the same calls give the same object graph."""
    first = _insides(subject, filler, start)
    return all(_insides(subject, filler, start) == first for _ in range(_REPETITIONS))


def _fills(subject: Subject, filler: Filler, start: Recipe) -> bool:
    one = set(_insides(subject, filler, start))
    other = _insides(subject, filler, start, shift=1) if len(one) == _CALLS else []
    return len(other) == _CALLS and other[-1] not in one


def _insides(subject: Subject, filler: Filler, start: Recipe, shift: int = 0) -> Sequence[int]:
    """The fingerprint after each call. `shift` is added to the numbers of the first."""
    insides: list[int] = []
    numbers, random = cycle(_NUMBERS), JavaRandom(0)
    supply = int_supplier(lambda: next(numbers) + (0 if insides else shift))
    try:
        instance = Instance(start)
        while len(insides) < _CALLS and filler.operation().isUsable():
            instance.play(filler.move(subject.arguments, supply, random))
            insides.append(ObjectGraph.fingerprint(instance.receiver))
    except Threw:
        return []
    return insides
