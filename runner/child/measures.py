"""The ways to count the elements of an object, and to list them."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from jpype import JClass

from grammars.tree import VOID, Literal, New
from runner.child.marshalling import MOST_ITEMS, items, render, to_java
from runner.child.reflection import Member
from runner.child.subject import MethodCall, Subject, Threw, guarded

ObjectGraph = JClass("esg.observation.ObjectGraph")

_COUNTS = ("int", "long", "short", "java.lang.Integer", "java.lang.Long")
_ITERATION = ("iterator()", "toArray()", "entrySet()")


class Measure(NamedTuple):
    """A way to count.

    `number` is what `member` gives. `items` are those of its result, or without a member those of
    the object itself. `drain` is how often it can be called. `graph` is how many of the given
    values lie in the fields `places`, each in `copies` of them.
    """

    way: str
    member: Member | None = None
    places: frozenset[str] = frozenset()
    copies: int = 1

    def __str__(self) -> str:
        if self.member:
            return self.member.signature
        return "the object graph" if self.way == "graph" else "iterating"


def public_measures(subject: Subject) -> Iterator[Measure]:
    askers = [m for m in subject.methods.values() if not m.types and m.result != VOID]
    askers = [member for member in askers if not member.is_of_object]
    numbers = (m for m in askers if m.result.name in _COUNTS and not m.result.dimensions)
    yield from (Measure("number", member) for member in numbers)
    if subject.banned.isdisjoint(_ITERATION):
        yield Measure("items")
    yield from (Measure("items", m) for m in askers if m.result.arguments or m.result.dimensions)
    yield from (Measure("drain", member) for member in askers)


def graph_measure(empty: Any, filled: Any, given: Sequence[Any]) -> Measure | None:
    """The fields in which `filled` keeps the distinct values `given`; `None` if it lacks one."""
    found = _places(filled, given)
    if any(_places(empty, given)) or not all(found):
        return None
    places = frozenset(place for names in found for place in names)
    return Measure("graph", None, places, min(map(len, found)))


def read(subject: Subject, measure: Measure, receiver: Any, given: Sequence[Any]) -> int | None:
    """The count of an object that was passed the values `given`. It may use the object up."""
    if measure.way == "graph":
        times = Counter(map(_leaf, given))
        found = (sum(map(measure.places.__contains__, p)) for p in _places(receiver, list(times)))
        held = (-(-copies // measure.copies) for copies in found)
        return sum(map(min, held, times.values()))
    try:
        if measure.way == "items":
            listed = _items(subject, measure.member, receiver)
            return None if listed is None else len(listed)
        assert measure.member
        if measure.way == "number":
            return int(subject.call(receiver, MethodCall(measure.member)))
    except (Threw, TypeError):
        return None
    return len(drain(subject, measure.member, receiver))


def drain(subject: Subject, member: Member, receiver: Any) -> list[Any]:
    """What `member` gives, call after call, until it fails or gives null."""
    taken: list[Any] = []
    with suppress(Threw):
        while len(taken) < MOST_ITEMS:
            if (one := subject.call(receiver, MethodCall(member))) is None:
                break
            taken.append(one)
    return taken


def listed(
    subject: Subject, window: Measure, measure: Measure, receiver: Any
) -> tuple[Hashable, ...] | None:
    """The elements or entries in order, as `window` shows them. It may use the object up."""
    try:
        if window.way == "items":
            found = _items(subject, window.member, receiver)
        else:
            found = _taken_out(subject, window, measure, receiver)
        return None if found is None else guarded(_ITERATION[0], tuple, map(render, found))
    except Threw:
        return None


def _taken_out(
    subject: Subject, window: Measure, measure: Measure, receiver: Any
) -> list[Any] | None:
    assert window.member
    if measure.way in ("drain", "graph"):
        return drain(subject, window.member, receiver)
    count = min(read(subject, measure, receiver, ()) or 0, MOST_ITEMS)
    taken = [subject.call(receiver, MethodCall(window.member)) for _ in range(count)]
    return taken if read(subject, measure, receiver, ()) == 0 else None


def _items(subject: Subject, member: Member | None, receiver: Any) -> list[Any] | None:
    if member is None:
        return guarded(_ITERATION[0], items, receiver)
    return guarded(member.signature, items, subject.call(receiver, MethodCall(member)))


def _leaf(value: Any) -> Any:
    """An object is recognized by the first value that it was made from."""
    return value.arguments[0] if isinstance(value, New) and value.arguments else value


def _places(receiver: Any, given: Sequence[Any]) -> list[list[str]]:
    leaves = [to_java(v) if isinstance(v, int | Literal) else None for v in map(_leaf, given)]
    return [list(map(str, names)) for names in ObjectGraph.places(receiver, leaves)]
