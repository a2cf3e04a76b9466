"""The classes that draw, play and confirm the trials of `esg tests`, declared as in `jdk.py`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import ClassVar

from runner.child.bridge.java import (
    Deadline,
    Instance,
    JavaSubject,
    JavaType,
    Move,
    Operation,
    Recipe,
    State,
)
from runner.child.bridge.jdk import Entry, JavaList, JavaString, bound_to


@bound_to("esg.observation.Form")
class Form:
    isCursor: ClassVar[Callable[[object], bool]]


@bound_to("esg.observation.Snapshot")
class Snapshot:
    of: ClassVar[Callable[[object, JavaSubject, Instance], Snapshot]]

    def kind(self) -> object: ...
    def value(self) -> object: ...
    def items(self) -> Sequence[Snapshot]: ...
    def leaves(self) -> Sequence[object]: ...


@bound_to("esg.testing.Trial$Step")
class Step:
    def on(self) -> int: ...
    def move(self) -> Move: ...


@bound_to("esg.testing.Trial")
class Trial:
    RECEIVER: ClassVar[int]

    def setUp(self) -> Recipe | None: ...
    def steps(self) -> Sequence[Step]: ...
    def call(self) -> Move: ...


@bound_to("esg.testing.Run$Before")
class Before:
    def state(self) -> State: ...
    def shown(self) -> Sequence[Snapshot]: ...
    def size(self) -> int: ...


@bound_to("esg.testing.Run$Outcome")
class Outcome:
    def result(self) -> Snapshot | None: ...
    def type(self) -> JavaType | None: ...
    def arguments(self) -> Sequence[Snapshot | None]: ...
    def isHashed(self) -> bool: ...


@bound_to("esg.testing.Run$Look")
class Look:
    def on(self) -> int: ...
    def observer(self) -> Move | None: ...
    def shown(self) -> Snapshot: ...
    def isHashed(self) -> bool: ...
    def path(self) -> Sequence[object]: ...


@bound_to("esg.testing.Run")
class Run:
    def trial(self) -> Trial: ...
    def before(self) -> Before: ...
    def outcomes(self) -> Sequence[Outcome]: ...
    def looks(self) -> Sequence[Look]: ...
    def changes(self) -> bool: ...
    def threw(self) -> bool: ...
    def cost(self) -> int: ...


@bound_to("esg.testing.Properties$Part")
class Part:
    def selector(self) -> object: ...
    def type(self) -> JavaType: ...


@bound_to("esg.testing.Properties")
class Properties:
    def __init__(self, subject: JavaSubject, looks: Looks, observers: JavaList[Operation]): ...


@bound_to("esg.testing.Looks")
class Looks:
    properties: Properties | None
    observers: JavaList[Move]
    spare: JavaList[Move]

    def __init__(self, *parts: object) -> None: ...
    def lists(self, observer: Operation) -> bool: ...


@bound_to("esg.testing.Player")
class Player:
    looks: Looks
    reasons: Mapping[Operation, JavaString]

    def __init__(self, subject: JavaSubject, looks: Looks) -> None: ...
    def before(self, set_up: Recipe) -> Before: ...


@bound_to("esg.testing.Variations")
class Variations:
    hasReceiver: ClassVar[Callable[[Operation], bool]]
    writable: ClassVar[Callable[[Recipe], Recipe]]

    def __init__(self, *parts: object) -> None: ...


@bound_to("esg.testing.Explorer")
class Explorer:
    def __init__(self, *parts: object) -> None: ...
    def screen(self, target: Operation, draws: int) -> None: ...
    def findSettings(self, member: Operation, draws: int) -> None: ...
    def tryOut(self, target: Operation, draws: int) -> None: ...
    def vary(self, work: int) -> bool: ...
    def kept(self) -> JavaList[Run]: ...


@bound_to("esg.testing.Selection")
class Selection:
    of: ClassVar[Callable[[JavaList[Run], Player, JavaList[Recipe], Deadline], Sequence[Run]]]


@bound_to("esg.testing.Examples")
class Examples:
    of: ClassVar[Callable[[Operation, JavaList[State], Variations, Player], Sequence[Run]]]


@bound_to("esg.testing.Budget")
class Budget:
    def next(self, targets: int, deadline: Deadline) -> Deadline: ...


@bound_to("esg.confirming.Confirmation")
class Confirmation:
    branches: Mapping[JavaString, Sequence[Entry[JavaString, int]]]
    failures: Mapping[int, JavaString]
    lost: Mapping[JavaString, JavaString]

    def __init__(self, *parts: object) -> None: ...
    def run(self, tests: Sequence[str]) -> None: ...


@bound_to("esg.coverage.Branches")
class Branches:
    counts: ClassVar[Mapping[JavaString, int]]


@bound_to("esg.types.Releases")
class Releases:
    OLDEST: ClassVar[int]
