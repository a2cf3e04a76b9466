"""A sequence of calls as plain values. The child makes and runs it, and the parent writes it.

A new kind of argument is one more type in `Value`, with a branch in the child's
`bridge/export.py` and one in the parent's `translation/translator.py`.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeAlias

from grammars.models.model import CONSTRUCTOR
from grammars.static_types.conversions import Ancestry
from grammars.static_types.overloads import Signature
from grammars.tree import Literal, Type


@dataclass(frozen=True, eq=False)
class Member:
    """A constructor or method, with the type arguments that a call gives it."""

    owner: Type
    name: str
    signature: str
    descriptor: str
    """The signature with the parameters as they are declared, which is what javac binds."""
    parameters: tuple[Type, ...]
    result: Type
    is_static: bool
    erasure: Signature
    rivals: tuple[Signature, ...]
    """Its overloads, which javac compares with its `erasure`."""
    needs_cast: bool
    """Whether javac gives the call another type than `result`: a wider one, or a private one."""
    throws: Type | None
    """What a method that calls it must declare."""
    mutates: bool
    may_spread: bool = False
    """Whether the cells of its last argument may be listed in place of an array."""
    is_field: bool = False
    """Whether a call of it stands for the assignment of its argument to the field `name`."""

    @property
    def is_constructor(self) -> bool:
        return self.name == CONSTRUCTOR


@dataclass(frozen=True)
class Call:
    """It is `on` nothing if the member is static or a constructor, unless of an inner class."""

    member: Member
    arguments: tuple[Value, ...] = ()
    on: Value | None = None


@dataclass(frozen=True)
class Receiver:
    """The object that the surrounding calls are made on."""


RECEIVER = Receiver()


@dataclass(frozen=True)
class Parameter:
    """One of the target's, in an equivalent."""

    index: int


@dataclass(frozen=True)
class Result:
    """That of an earlier call of the sequence."""

    index: int


@dataclass(frozen=True)
class Constant:
    """A static field, or a constant of an enum."""

    type: Type
    owner: Type
    name: str


@dataclass(frozen=True)
class Built:
    """An object that `creation` gives, after `calls` on it."""

    type: Type
    creation: Value
    calls: tuple[Call, ...] = ()


@dataclass(frozen=True)
class Element:
    """An object that is made only once for a receiver, since it may have no `equals`."""

    type: Type
    creation: Value


@dataclass(frozen=True)
class Items:
    """An array, or a collection or map of the JDK. The cells of a map are entries."""

    type: Type
    cells: tuple[Value, ...]
    is_loose: bool = False
    """Whether any `List` or `Map` with these cells will do, even one that cannot be changed."""


@dataclass(frozen=True)
class Entry:
    key: Value
    value: Value


class Order(Enum):
    """As the answer of a function: how its two arguments compare."""

    NATURAL = auto()
    REVERSED = auto()
    NULLS_FIRST = auto()


@dataclass(frozen=True)
class Match:
    """As the answer of a function: `hit` if its first argument equals `key`, else `miss`."""

    key: Value
    hit: Value
    miss: Value


@dataclass(frozen=True)
class Throwing:
    """As the answer of a function."""

    exception: Value


@dataclass(frozen=True)
class Function:
    """An object for an interface that leaves `method` open. A void one has no `answer`."""

    type: Type
    method: Member
    answer: Value | Order | Match | Throwing | None


@dataclass(frozen=True)
class StubMethod:
    """Without an `answer` it gives the argument at `echo`, or else null, 0 or false."""

    method: Member
    answer: Value | Match | Throwing | None
    echo: int | None
    notes: tuple[tuple[int, str | None], ...] | None
    """For a command, the position of each argument that is noted, and the getter for it, if any."""
    variables: tuple[Type, ...]
    """Its type variables, each with its bounds as its arguments."""
    throws: tuple[Type, ...]


@dataclass(frozen=True)
class Stub:
    """An object of an anonymous class. It notes the commands that it gets in the list `Told`."""

    type: Type
    methods: tuple[StubMethod, ...]
    creation: Call | None
    """That of the superclass; `None` for an interface."""
    has_blank_class: bool
    """Whether it extends a class with all the methods, which the tests of a file share."""
    warnings: frozenset[str]
    """Those that javac would give for such a class."""


@dataclass(frozen=True)
class Told:
    """The list that the stubs of a test share."""


@dataclass(frozen=True)
class Part:
    """A field of an object, by its name, or a cell of an array."""

    type: Type
    whole: Value
    selector: str | int


@dataclass(frozen=True)
class Operator:
    symbol: str
    operands: tuple[Value, ...]


@dataclass(frozen=True)
class Narrowed:
    """A value that is known to be of a subtype of its declared type."""

    type: Type
    value: Value


Variable: TypeAlias = Receiver | Parameter | Result
Value: TypeAlias = (
    Literal
    | Variable
    | Constant
    | Call
    | Built
    | Element
    | Items
    | Entry
    | Function
    | Stub
    | Told
    | Part
    | Operator
    | Narrowed
)


@dataclass(frozen=True)
class Sequence:
    """Calls on a receiver, on each other's results, or of static methods."""

    ancestry: Ancestry
    """The supertypes of every class that it names."""
    receiver: Built | None
    """`None` if it has none, or is given one as an equivalent is."""
    calls: tuple[Call, ...]
    returns: Value | None = None
    """What an equivalent gives."""


def parts_of(value: Value | None) -> tuple[Value, ...]:
    """Those directly in a part of an equivalent, from left to right."""
    match value:
        case Call(_, arguments, on):
            return arguments if on is None else (on, *arguments)
        case Operator(_, parts) | Items(_, parts):
            return parts
        case Narrowed(_, narrowed):
            return (narrowed,)
    return ()
