"""What one call in a test rests on, without variables, for the child to make again."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from grammars.models.model import CONSTRUCTOR
from grammars.tree import Field, Literal, Placeholder, Type


class Items(NamedTuple):
    """An array, collection or map of the JDK. A row of a map is a key and a value."""

    rows: tuple[tuple[Part, ...], ...]


class Use(NamedTuple):
    """A call, with the static types of its arguments as far as they are known."""

    name: str
    arguments: tuple[Part, ...]
    types: tuple[Type | None, ...]

    @property
    def is_constructor(self) -> bool:
        return self.name == CONSTRUCTOR


class Made(NamedTuple):
    """The object that `use` gives, on a class or on another object, after the calls `then`."""

    on: Type | Part
    use: Use
    then: tuple[Use, ...] = ()


Part: TypeAlias = Literal | Field | Placeholder | Items | Made
"""A `Placeholder` is an object whose making is not known."""


def parts_of(part: Type | Part, depth: int = 0) -> Iterator[tuple[Type | Part, int]]:
    """It and all in it, each with its depth."""
    yield part, depth
    inner: list[Type | Part] = []
    if isinstance(part, Items):
        inner = [cell for row in part.rows for cell in row]
    elif isinstance(part, Made):
        inner = [part.on, *(one for use in (part.use, *part.then) for one in use.arguments)]
    for one in inner:
        yield from parts_of(one, depth + 1)
