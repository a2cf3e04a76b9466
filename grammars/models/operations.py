"""The vocabulary of model files: the changes to a container, and the questions about it.

Each function takes the contents first. A change returns new contents. Both raise `Throws` where a
container would, and `Unknowable` rather than guess.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from enum import StrEnum
from typing import Any, NamedTuple, TypeVar

from grammars.models.values import (
    Contents,
    Equals,
    Instance,
    Throws,
    Unknowable,
    Value,
    are_constants,
)
from grammars.tree import NULL, Literal, New

MAX_ELEMENTS = 1000
"""The most elements that are followed. It keeps the work on a long test linear."""


REPEATED = "it repeats a value, and the suite does not show whether that counts"


class Effect(StrEnum):
    """What a method can do to its container. Of two effects, the later one here wins."""

    PURE = "pure"
    CHANGES = "changes"
    GROWS = "grows"
    SHRINKS = "shrinks"
    UNKNOWN = "unknown"


class Role(StrEnum):
    """What an argument is to the container."""

    ELEMENT = "element"
    KEY = "key"
    MEMBER = "member"  # A key for a map, else an element.
    GROUP = "group"
    NUMBER = "number"
    CAPACITY = "capacity"
    CALLBACK = "callback"
    OTHER = "other"


STORED_ROLES = (Role.ELEMENT, Role.KEY)
"""The roles of the single values that a container holds."""


class Word(NamedTuple):
    function: Callable[..., Any]
    effect: Effect
    roles: tuple[Role, ...]


CHANGES: dict[str, Word] = {}
QUESTIONS: dict[str, Word] = {}
_F = TypeVar("_F", bound=Callable[..., Any])


def _word(table: dict[str, Word], effect: Effect, *roles: Role) -> Callable[[_F], _F]:
    def register(function: _F) -> _F:
        table[function.__name__] = Word(function, effect, roles)
        return function

    return register


def same(a: object, b: object) -> bool:
    """Java's `equals`, where it can be known."""
    if a == b:
        return True
    if _excludes(a, b) or _excludes(b, a) or _are_made_differently(a, b):
        return False
    kinds = [side.equals for side in (a, b) if isinstance(side, Instance)]
    if Equals.ANYTHING in kinds or kinds == [Equals.OTHER_INSTANCES] * 2:
        raise Unknowable("it compares values that may or may not be equal")
    return False


def _excludes(unknown: object, constant: object) -> bool:
    among = unknown.among if isinstance(unknown, Instance) else None
    return among is not None and not isinstance(constant, Instance) and constant not in among


def _are_made_differently(a: object, b: object) -> bool:
    """Two objects differ if their constructor was given different values for every parameter."""
    match a, b:
        case Instance(source=New() as first), Instance(source=New() as second):
            pairs = list(zip(first.arguments, second.arguments, strict=False))
            return bool(pairs) and all(one != other for one, other in pairs)
    return False


def rank(value: object) -> tuple[str, Any]:
    """The type of `value`, and its place in that type's natural order."""
    match value:
        case int():
            return "int", value
        case Literal(None, _):
            raise Throws
        case Literal(str(text), "float" | "double" as type):
            return type, float(text)
        case Literal(plain, type):
            return type, plain
    raise Unknowable("it sorts values whose order is not known")


def _find(members: tuple[Value, ...], value: Value) -> int:
    index = members.index(value) if value in members else -1
    earlier = members if index < 0 else members[:index]
    if isinstance(value, Instance) and value.equals is not Equals.ITSELF:
        doubtful = earlier
    elif are_constants(earlier):
        return index
    else:
        doubtful = tuple(
            [m for m in earlier if isinstance(m, Instance) and m.equals is Equals.ANYTHING]
        )
    for member in doubtful:
        same(member, value)  # It is not the same object, so this is false or cannot be known.
    return index


def _check_index(c: Contents, index: int, slack: int = 0) -> None:
    if not 0 <= index < len(c.values) + slack:
        raise Throws


def _check_order(c: Contents) -> None:
    if c.shape.order == "unknown" and len(c.values) > 1:
        raise Unknowable("it depends on an order that is not known")


def _check_new(c: Contents, added: tuple[Value, ...]) -> None:
    for at, member in enumerate(added):
        if _find(c.members + added[:at], member) >= 0:
            raise Unknowable(REPEATED)


def _splice(
    c: Contents, start: int, end: int, values: tuple[Value, ...] = (), keys: tuple[Value, ...] = ()
) -> Contents:
    shape, stored = c.shape, c.values[:start] + values + c.values[end:]
    if not shape.repeats_known:
        _check_new(c, values if c.keys is None else keys)
    if not shape.allows_null and (NULL in values or NULL in keys):
        raise Throws
    if shape.capacity is not None and len(stored) > shape.capacity:
        raise Throws
    if len(stored) > MAX_ELEMENTS:
        raise Unknowable(f"it makes more than {MAX_ELEMENTS} elements")
    return Contents(shape, stored, None if c.keys is None else c.keys[:start] + keys + c.keys[end:])


def _place(c: Contents, member: Value) -> int:
    """Where `member` goes in a sorted container."""
    if c.members and rank(c.members[0])[0] != rank(member)[0]:
        raise Throws
    return bisect_right(c.members, rank(member), key=rank)


def _keep(c: Contents, kept: Iterable[bool]) -> Contents:
    places = [at for at, keep in enumerate(kept) if keep]
    keys = None if c.keys is None else tuple([c.keys[at] for at in places])
    return Contents(c.shape, tuple([c.values[at] for at in places]), keys)


def _after_group(c: Contents, group: Contents) -> Contents:
    """A container that keeps insertion order knows it only if its source did."""
    if group.shape.order == "unknown" and c.shape.order == "insertion" and len(group.values) > 1:
        return shuffle(c)
    return c


@_word(CHANGES, Effect.GROWS, Role.ELEMENT)
def add(c: Contents, value: Value) -> Contents:
    if c.keys is not None:
        raise Unknowable("a map takes put, not add")
    if c.shape.kind == "set" and _find(c.values, value) >= 0:
        return c
    at = _place(c, value) if c.shape.order == "sorted" else len(c.values)
    return _splice(c, at, at, (value,))


@_word(CHANGES, Effect.GROWS, Role.GROUP)
def add_all(c: Contents, group: Contents) -> Contents:
    if not group.values:
        return c
    if c.shape.kind == "sequence" and c.shape.order != "sorted":
        return insert_all(c, len(c.values), group)
    for value in group.values:
        c = add(c, value)
    return _after_group(c, group)


@_word(CHANGES, Effect.GROWS, Role.NUMBER, Role.ELEMENT)
def insert(c: Contents, index: int, value: Value) -> Contents:
    return insert_all(c, index, Contents(c.shape, (value,)))


@_word(CHANGES, Effect.GROWS, Role.NUMBER, Role.GROUP)
def insert_all(c: Contents, index: int, group: Contents) -> Contents:
    if c.shape.kind != "sequence":
        raise Unknowable("only a sequence takes insert")
    _check_index(c, index, slack=1)
    return _after_group(_splice(c, index, index, group.values), group)


@_word(CHANGES, Effect.GROWS, Role.KEY, Role.ELEMENT)
def put(c: Contents, key: Value, value: Value) -> Contents:
    if c.keys is None:
        raise Unknowable("only a map takes put")
    if c.shape.kind == "map" and (at := _find(c.keys, key)) >= 0:
        return _splice(c, at, at + 1, (value,), (c.keys[at],))
    at = _place(c, key) if c.shape.order == "sorted" else len(c.values)
    return _splice(c, at, at, (value,), (key,))


@_word(CHANGES, Effect.GROWS, Role.GROUP)
def put_all(c: Contents, group: Contents) -> Contents:
    if group.keys is None:
        raise Unknowable("its argument is not a map")
    for key, value in zip(group.keys, group.values, strict=True):
        c = put(c, key, value)
    return _after_group(c, group)


@_word(CHANGES, Effect.GROWS, Role.KEY, Role.GROUP)
def put_each(c: Contents, key: Value, group: Contents) -> Contents:
    return put_all(c, group._replace(keys=(key,) * len(group.values)))


@_word(CHANGES, Effect.CHANGES, Role.NUMBER, Role.ELEMENT)
def replace(c: Contents, index: int, value: Value) -> Contents:
    _check_index(c, index)
    if c.shape.kind != "sequence":
        raise Unknowable("only a sequence takes replace")
    return _splice(_mixed_up(c), index, index + 1, (value,))


@_word(CHANGES, Effect.CHANGES, Role.KEY, Role.ELEMENT)
def update(c: Contents, key: Value, value: Value) -> Contents:
    return put(c, key, value) if has(c, key) else c


@_word(CHANGES, Effect.CHANGES)
def shuffle(c: Contents) -> Contents:
    return c._replace(shape=c.shape._replace(order="unknown"))


@_word(CHANGES, Effect.CHANGES)
def scramble(c: Contents) -> Contents:
    keys = None if c.keys is None else tuple([Instance() for _ in c.keys])
    return Contents(shuffle(c).shape, tuple([Instance() for _ in c.values]), keys)


def _mixed_up(c: Contents) -> Contents:
    """Where the order is not known, any element may be at an index, but no other value."""
    if c.shape.order != "unknown":
        return c
    mixed, parts = (
        scramble(c),
        {m.among if isinstance(m, Instance) else frozenset([m]) for m in c.members},
    )
    if None not in parts:
        among = frozenset[Value]().union(*filter(None, parts))
        for member in mixed.members:
            assert isinstance(member, Instance)
            member.among = among
    return mixed


@_word(CHANGES, Effect.SHRINKS, Role.NUMBER)
def delete(c: Contents, index: int) -> Contents:
    _check_index(c, index)
    return _splice(_mixed_up(c), index, index + 1)


@_word(CHANGES, Effect.SHRINKS, Role.MEMBER)
def remove(c: Contents, member: Value) -> Contents:
    if c.shape.kind == "multimap":
        return remove_all(c, Contents(c.shape, (member,)))
    at = _find(c.members, member)
    return c if at < 0 else _splice(c, at, at + 1)


@_word(CHANGES, Effect.SHRINKS, Role.GROUP)
def remove_all(c: Contents, group: Contents) -> Contents:
    return _keep(c, (_find(group.values, member) < 0 for member in c.members))


@_word(CHANGES, Effect.SHRINKS, Role.GROUP)
def retain_all(c: Contents, group: Contents) -> Contents:
    return _keep(c, (_find(group.values, member) >= 0 for member in c.members))


@_word(CHANGES, Effect.SHRINKS, Role.NUMBER)
def resize(c: Contents, size: int) -> Contents:
    if size < 0:
        raise Throws
    if size < len(c.values):
        return _splice(_mixed_up(c), size, len(c.values))
    nulls = (NULL,) * min(size - len(c.values), MAX_ELEMENTS + 1)
    return insert_all(c, len(c.values), Contents(c.shape._replace(order="insertion"), nulls))


@_word(CHANGES, Effect.SHRINKS)
def clear(c: Contents) -> Contents:
    return _keep(c, ())


@_word(CHANGES, Effect.PURE, Role.CAPACITY)
def bound(c: Contents, capacity: int) -> Contents:
    return c._replace(shape=c.shape._replace(capacity=capacity))


@_word(CHANGES, Effect.PURE, Role.CAPACITY)
def limit(c: Contents, capacity: int) -> Contents:
    return bound(c, capacity if c.shape.capacity is None else min(capacity, c.shape.capacity))


@_word(CHANGES, Effect.PURE, Role.NUMBER)
def reserve(c: Contents, cells: int) -> Contents:
    if cells > 1_000_000:
        raise Unknowable("it may run out of memory")
    return c


@_word(CHANGES, Effect.PURE, Role.OTHER)
def assume(c: Contents, condition: bool) -> Contents:
    if not condition:
        raise Unknowable("the model does not cover these arguments")
    return c


@_word(QUESTIONS, Effect.PURE, Role.NUMBER)
def at(c: Contents, index: int) -> Value:
    _check_index(c, index)
    _check_order(c)
    return c.members[index]


@_word(QUESTIONS, Effect.PURE, Role.MEMBER)
def find(c: Contents, member: Value) -> int:
    index = _find(c.members, member)
    if index >= 0:
        _check_order(c)
    return index


@_word(QUESTIONS, Effect.PURE, Role.MEMBER)
def find_last(c: Contents, member: Value) -> int:
    return -1 if find(c, member) < 0 else len(c.values) - 1 - _find(c.members[::-1], member)


@_word(QUESTIONS, Effect.PURE, Role.MEMBER)
def has(c: Contents, member: Value) -> bool:
    return _find(c.members, member) >= 0


@_word(QUESTIONS, Effect.PURE, Role.ELEMENT)
def has_value(c: Contents, value: Value) -> bool:
    return _find(c.values, value) >= 0


@_word(QUESTIONS, Effect.PURE, Role.KEY)
def lookup(c: Contents, key: Value) -> Value:
    index = _find(c.members, key)
    return NULL if index < 0 else c.values[index]


@_word(QUESTIONS, Effect.PURE)
def least(c: Contents) -> Value:
    _check_index(c, 0)
    return min(c.members, key=rank)


@_word(QUESTIONS, Effect.PURE, Role.GROUP)
def length(_: Contents, group: Contents) -> int:
    return len(group.values)
