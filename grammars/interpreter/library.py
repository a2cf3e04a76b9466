"""The JDK's static methods that tests use to make, fill and reorder collections."""

from typing import NamedTuple

from grammars.models.operations import MAX_ELEMENTS
from grammars.models.values import Contents, Equals, Instance, Shape, Value


class Holds(NamedTuple):
    """The call gives a new collection."""

    contents: Contents


class AddsEach(NamedTuple):
    """The call does `container.add(element)` for each element."""

    container: Instance
    elements: tuple[Value, ...]


class Reorders(NamedTuple):
    """The call changes which element is where, but not how many there are."""

    container: Instance


def meaning(owner: str, name: str, values: tuple[Value, ...]) -> Holds | AddsEach | Reorders | None:
    """What a static call does; `None` if it is not one of the known ones."""
    if not owner.startswith("java.util."):
        return None
    match owner.removeprefix("java.util."), name, values:
        case ("Arrays", "asList", _) | ("List", "of", _):
            elements = _spread(values)
            return None if elements is None else Holds(Contents(Shape(), elements))
        case "Collections", "singleton" | "singletonList" | "emptyList" | "emptySet", _:
            return Holds(Contents(Shape(), values))
        case "Collections", "nCopies", (int(count), value) if 0 <= count <= MAX_ELEMENTS:
            return Holds(Contents(Shape(), (value,) * count))
        case "Collections", "addAll", (Instance() as container, *rest):
            elements = _spread(tuple(rest))
            return None if elements is None else AddsEach(container, elements)
        case "Collections", "sort" | "reverse" | "shuffle" | "swap" | "rotate" | "fill", (
            Instance() as container,
            *_,
        ):
            return Reorders(container)
    return None


def _spread(values: tuple[Value, ...]) -> tuple[Value, ...] | None:
    """Variable arguments, which may come as one array."""
    match values:
        case (Instance(equals=Equals.ITSELF, contents=Contents() as cells),):
            return cells.values if cells.shape.order != "unknown" else None
        case (Instance(equals=Equals.ITSELF | Equals.ANYTHING),):
            return None
    return values
