"""The values that the interpreter computes with, and the two ways in which a call can fail."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple, TypeAlias

from grammars.tree import Expression, Literal, Type


class Throws(Exception):
    """The call would throw."""


class Unknowable(Exception):
    """What the call does cannot be known. The argument says why."""


class Undescribed(Unknowable):
    """It cannot be known only because the model does not describe the method."""


class Equals(Enum):
    """What an `Instance` may be equal to."""

    ITSELF = "itself"
    OTHER_INSTANCES = "other instances"
    ANYTHING = "anything"


class Shape(NamedTuple):
    """How a container treats its elements."""

    kind: str = "sequence"
    order: str = "insertion"
    allows_null: bool = True
    capacity: int | None = None
    repeats_known: bool = True
    """Whether it is known what adding a value or key a second time does."""

    @property
    def is_keyed(self) -> bool:
        return self.kind in ("map", "multimap")


class Contents(NamedTuple):
    """A container's elements at one moment. In a map, `keys` runs parallel to `values`."""

    shape: Shape
    values: tuple[Value, ...] = ()
    keys: tuple[Value, ...] | None = None

    @property
    def members(self) -> tuple[Value, ...]:
        """What a lookup searches: a map's keys, or else the values."""
        return self.values if self.keys is None else self.keys

    @property
    def is_known(self) -> bool:
        return all(map(is_known, self.values))


class Instance:
    """An object that a test works with. With no arguments, a value of which nothing is known."""

    __slots__ = ("among", "contents", "equals", "holds", "lost", "owner", "source", "type")

    def __init__(
        self,
        type: Type | None = None,
        equals: Equals = Equals.ANYTHING,
        contents: Contents | None = None,
        owner: Instance | None = None,
        source: Expression | None = None,
    ) -> None:
        self.type = type
        self.equals = equals
        self.contents = contents
        """The elements of an array or container, as long as they are known."""
        self.lost = "its contents are not known"
        """Why `contents` is `None`."""
        self.owner = owner
        """The object that this one is a view of, so that a change here may be a change there."""
        self.holds: list[Instance] = []
        """Other objects that can be reached from this one."""
        self.among: frozenset[Value] | None = None
        """For a value that is not known, the constants of which it is one."""
        self.source = source
        """An expression without variables that makes such an object."""

    def hold(self, values: Iterable[Value]) -> None:
        """Note that `values` can be reached from here."""
        self.holds += [value for value in values if isinstance(value, Instance)]

    def hold_elements_of(self, other: Instance) -> None:
        """Note that what `other` holds can be reached from here, without copying a long list."""
        if len(other.holds) > 100:
            self.holds.append(other)
        else:
            self.holds += other.holds

    def lose(self, why: str) -> None:
        if self.contents is not None:
            self.contents, self.lost = None, why

    def lose_views(self, why: str) -> None:
        """Give up on the lists that show this array's or list's cells, since those have changed."""
        for held in self.holds:
            if held.owner is self and held.contents is not None:
                held.lose(why)
                held.lose_views(why)

    def overwrite(self) -> None:
        """Note that a call may have written into this array."""
        if self.contents is not None:
            self.contents = Contents(Shape(), tuple([Instance() for _ in self.contents.values]))
            self.lose_views("a call may have written into its array")


Value: TypeAlias = int | Literal | Instance
"""A Python `int` stands for both `int` and `Integer`; any other constant is its `Literal`."""


_CONSTANT_TYPES = frozenset((int, Literal))


def are_constants(values: Iterable[Value]) -> bool:
    return _CONSTANT_TYPES.issuperset(map(type, values))


def is_known(value: Value) -> bool:
    """Whether a scenario can write it, or at least tell which values it equals."""
    return (
        not isinstance(value, Instance) or value.equals is not Equals.ANYTHING or bool(value.source)
    )


def holder_of(contents: Contents, equals: Equals = Equals.OTHER_INSTANCES) -> Instance:
    """An array, or a collection that has no model."""
    instance = Instance(None, equals, contents)
    instance.hold(contents.values)
    return instance


def value_of(constant: Literal) -> Value:
    return (
        constant.value if isinstance(constant.value, int) and constant.type == "int" else constant
    )


def constant_of(value: object) -> Literal | None:
    if isinstance(value, int):
        return Literal(value)
    return value if isinstance(value, Literal) else None
