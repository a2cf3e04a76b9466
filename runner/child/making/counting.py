"""Count the elements of an object. Counting may use the object up."""

from collections.abc import Callable, Sequence
from functools import cache

from runner.child.bridge.java import JavaType, Measure, Members, Way
from runner.child.bridge.jdk import is_a
from runner.child.bridge.values import Objects

Count = Callable[[object], int | None]

_CONTAINERS = [f"java.util.{name}" for name in ("Collection", "Map", "Iterator", "Enumeration")]


def count_by(measure: Measure, container: object, given: Sequence[object] = ()) -> int | None:
    """`given` has the values that went into it, for a measure that looks for them in its fields."""
    count = measure.count(container, Objects(list(given)))
    return None if count is None else int(count)


@cache
def usual_measure(type: JavaType) -> Measure:
    """Its `size()`, or else the number of its items."""
    sizes = (m for m in Members.methods(type, "") if m.signature == "size()" and m.isCallable)
    return next((Measure(Way.NUMBER, size) for size in sizes), Measure(Way.ITEMS, None))


def size_of(container: object, type: JavaType) -> int | None:
    return count_by(usual_measure(type), container)


@cache
def is_container(type: JavaType) -> bool:
    """Whether its objects hold elements, as its supertypes or a `size()` say."""
    raw = type.raw()
    is_listing = raw.isArray() or any(is_a(raw, kind) for kind in _CONTAINERS)
    is_iterable = raw.getName() == "java.lang.Iterable"
    return is_listing or is_iterable or usual_measure(type).way() == Way.NUMBER
