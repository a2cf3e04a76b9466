"""The classes of the survey and of the search for equivalents, declared as in `jdk.py`."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import ClassVar

from runner.child.bridge.java import (
    Arguments,
    Deadline,
    Filler,
    JavaSubject,
    JavaType,
    Move,
    Observers,
    Operation,
    Recipe,
    State,
    Threw,
)
from runner.child.bridge.jdk import JavaClass, JavaList, JavaRandom, JavaString, bound_to


@bound_to("esg.states.Cost")
class Cost:
    isHigh: ClassVar[Callable[[Recipe, Move, bool], bool]]


@bound_to("esg.states.FurtherCalls")
class FurtherCalls:
    def __init__(
        self, of: JavaSubject, arguments: Arguments, observers: Observers, by: JavaList[Filler]
    ) -> None: ...
    def tellApart(self, one: State, other: Recipe, random: JavaRandom) -> bool: ...


@bound_to("esg.states.Effects")
class Effects:
    def __init__(self, *parts: Arguments | Observers | FurtherCalls | JavaRandom | Deadline): ...
    def writes(
        self, method: Operation, writers: JavaList[Operation], among: JavaList[State], draws: int
    ) -> bool: ...
    def changes(
        self, producer: Operation | None, method: Operation, among: JavaList[State], draws: int
    ) -> bool: ...


@bound_to("esg.search.Survey")
class Findings:
    def __init__(self, *parts: object) -> None: ...


@bound_to("esg.search.Machine")
class Machine:
    def __init__(self, findings: Findings) -> None: ...


@bound_to("esg.search.Term")
class Term:
    def kind(self) -> object: ...
    def label(self) -> object: ...
    def type(self) -> JavaType: ...
    def operands(self) -> Sequence[Term]: ...
    def uses(self) -> int: ...
    def isSlot(self) -> bool: ...


@bound_to("esg.search.Body$Call")
class BodyCall:
    def on(self) -> int: ...
    def operation(self) -> Operation: ...
    def arguments(self) -> Sequence[Term]: ...


@bound_to("esg.search.Body")
class Body:
    def firstResult(self) -> int: ...
    def calls(self) -> Sequence[BodyCall]: ...
    def returns(self) -> Term | None: ...
    def casts(self) -> bool: ...


@bound_to("esg.search.Case")
class Case:
    state: State
    threw: Threw | None
    resultClass: JavaClass | None
    value: object
    glance: int
    isForeign: bool


@bound_to("esg.search.Cases")
class Cases:
    returning: JavaList[Case]
    throwing: JavaList[Case]

    def __init__(self, of: Findings, target: Operation, seed: int, deadline: Deadline) -> None: ...
    def blocksTooOften(self) -> bool: ...
    def add(self, state: State, call: Move) -> Case | None: ...


@bound_to("esg.search.Search")
class Search:
    found: Mapping[Body, JavaString]

    def __init__(self, machine: Machine, cases: Cases, leading: JavaList[Case]) -> None: ...
    def deepen(self) -> bool: ...
    def searched(self) -> int: ...
    def candidates(self) -> int: ...
    def refuted(self) -> int: ...


@bound_to("esg.search.Roundabout")
class Roundabout:
    def __init__(self, cases: Cases) -> None: ...
    def test(self, body: Body) -> bool: ...


@bound_to("esg.search.Restatements")
class Restatements:
    test: ClassVar[Callable[[Body, Operation, Case], bool]]
