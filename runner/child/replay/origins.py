"""How a test came by an object, so that it can be made again without the test.

Equal origins are one object, and compare by identity: a history is too long to hash each time.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from grammars.tree import Literal
from runner.child.bridge.jdk import JavaClass
from runner.child.replay.lookup import Callee


@dataclass(frozen=True)
class Given:
    """What a move takes as it is: an enum's constant, a static field, or its own receiver."""

    argument: object
    size = 1


@dataclass(frozen=True, eq=False)
class Items:
    """An array, collection or map of the JDK, by what it holds. `type` is a class for a `Group`."""

    type: JavaClass
    cells: tuple[Origin, ...]
    size: int


@dataclass(frozen=True, eq=False)
class Call:
    """It stands for its result."""

    callee: Callee
    on: Origin | None
    arguments: tuple[Origin, ...]
    is_on_subject: bool
    """Whether it calls the class under test, or an object of it."""
    size: int


@dataclass(frozen=True, eq=False)
class After:
    """The object that `call` is made `on`, as that has changed it. A static call is given it."""

    call: Call
    size: int


Origin: TypeAlias = Literal | Given | Items | Call | After


def size_of(*origins: Origin | None) -> int:
    """About how many calls and objects it takes to write them."""
    return sum(one.size for one in origins if not isinstance(one, Literal | None))


def history(origin: Origin) -> tuple[Origin, list[Call]]:
    """What gave the object, and the calls that have changed it since."""
    changes = []
    while isinstance(origin, After) and origin.call.on is not None:
        changes.append(origin.call)
        origin = origin.call.on
    return origin, changes[::-1]
