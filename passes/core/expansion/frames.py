"""What the names in a test or a helper mean: locals, fields and methods of the test class."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from grammars.classes import INITIALIZER, Helper, Suite
from grammars.syntax.constants import widens
from grammars.tree import OBJECT, Declare, Invocation, Opaque, Statement, Type, walk


@dataclass(eq=False)
class TestObject:
    """The object that a test runs on. `fields` has the variable that stands for each field."""

    suite: Suite
    outer: TestObject | None
    fields: dict[tuple[Suite, str], str] = field(default_factory=dict)

    def and_outer(self) -> Iterator[TestObject]:
        yield self
        if self.outer:
            yield from self.outer.and_outer()


class Deferred(NamedTuple):
    """The form of a statement that `inline` leaves to `unroll`, and what its names meant."""

    form: Hashable
    names: tuple[tuple[str, str], ...]
    this: TestObject | None
    owner: Suite | None


@dataclass
class Frame:
    """`names` has the variable that stands for each local; `owner` declares the running code."""

    names: dict[str, str]
    this: TestObject | None = None
    owner: Suite | None = None
    reserved: dict[str, str] = field(default_factory=dict)
    """The variables that are set aside for locals which are yet to be declared."""
    result: str = ""
    """The variable that `return` assigns."""
    callers: tuple[Helper, ...] = ()

    def block(self) -> Frame:
        """A frame whose locals end with it."""
        return Frame(dict(self.names), self.this, self.owner, {}, self.result, self.callers)

    def variable(self, name: str) -> str | None:
        return self.names.get(name) or self.field(name)

    def field(self, name: str) -> str | None:
        for this in self.this.and_outer() if self.this else ():
            lineage = list(this.suite.lineage())
            start = lineage.index(self.owner) if self.owner in lineage else 0
            for suite in (*lineage[start:], *lineage[:start]):
                if variable := this.fields.get((suite, name)):
                    return variable
        return None

    def objects_of(self, class_name: str) -> Iterator[TestObject]:
        """The test's object, or an outer one, if it is of that class."""
        for this in self.this.and_outer() if self.this else ():
            if any(suite.name == class_name for suite in this.suite.lineage()):
                yield this

    def summed_up(self, opaque: Opaque) -> Opaque:
        """`opaque` over the variables that stand for its names, with all that its helpers do."""
        mentions = {self.variable(name) for name in opaque.mentions}
        assigns = {self.variable(name) for name in opaque.assigns}
        invocations = _renamed(opaque.invocations, self.variable)
        calls, helpers = set(opaque.calls), self._helpers_by_name()
        pending, seen = calls & helpers.keys(), set[str]()
        while pending:
            seen.add(name := pending.pop())
            for helper in helpers[name]:
                mentions |= set(map(self.field, helper.summary.mentions))
                assigns |= set(map(self.field, helper.summary.assigns))
                calls |= helper.summary.calls
                invocations |= _renamed(helper.summary.invocations, self.field)
            pending |= (calls & helpers.keys()) - seen
        return opaque._replace(
            mentions=frozenset(filter(None, mentions)),
            assigns=frozenset(filter(None, assigns)),
            calls=frozenset(calls),
            invocations=invocations,
        )

    def _helpers_by_name(self) -> dict[str, list[Helper]]:
        helpers: dict[str, list[Helper]] = {}
        for suite in self.this.suite.visible() if self.this else ():
            for helper in suite.helpers:
                helpers.setdefault(helper.name, []).append(helper)
        return helpers


def _renamed(
    invocations: frozenset[Invocation], variable_for: Callable[[str], str | None]
) -> frozenset[Invocation]:
    return frozenset(
        invocation._replace(variable=variable)
        for invocation in invocations
        if (variable := variable_for(invocation.variable))
    )


def top_frame(statements: Sequence[Statement]) -> Frame:
    """The frame of a test, whose own variables keep their names."""
    names: list[str] = []
    for node in (node for statement in statements for node in walk(statement)):
        if isinstance(node, Declare):
            names.append(node.name)
        elif isinstance(node, Opaque):
            names += node.declares
    return Frame({}, reserved=dict(zip(names, names, strict=True)))


class Callee(NamedTuple):
    helper: Helper
    this: TestObject
    owner: Suite


def overloads(name: str, arity: int, this: TestObject, start: Suite | None) -> list[Callee]:
    """The methods that a call may mean, from the class `start` up, without overridden ones."""
    found: dict[tuple[str, ...], Callee] = {}
    for suite in start.lineage() if start else ():
        for helper in suite.helpers_by_name.get(name, ()):
            count = len(helper.parameters)
            if arity >= count - 1 if helper.is_variadic else arity == count:
                erased = tuple(f"{p.type.name}{p.type.dimensions}" for p in helper.parameters)
                found.setdefault(erased, Callee(helper, this, suite))
        if name == INITIALIZER:
            break
    return list(found.values())


def best_overload(callees: Sequence[Callee], given: Sequence[Type | None]) -> Callee | None:
    """The one that suits the arguments' types best; `None` if that is not sure."""

    def score(callee: Callee) -> tuple[int, bool, int]:
        fits = list(map(_fit, given, (parameter.type for parameter in callee.helper.parameters)))
        return 0 not in fits or callee.helper.is_variadic, not callee.helper.is_variadic, sum(fits)

    scores = list(map(score, callees))
    return callees[scores.index(max(scores))] if scores.count(max(scores)) == 1 else None


def _fit(given: Type | None, wanted: Type) -> int:
    if given is None:
        return 1
    if (given.name, given.dimensions) == (wanted.name, wanted.dimensions):
        return 4
    if given.is_primitive and wanted.is_primitive:
        return 3 if widens(given.name, wanted.name) else 0
    if given.is_primitive or wanted.is_primitive:
        return 1 if given.unboxed == wanted.unboxed or wanted == OBJECT else 0
    if wanted == OBJECT:
        return 1
    is_final = any(type.name.startswith("java.lang.") for type in (given, wanted))
    return 0 if given.dimensions != wanted.dimensions or (is_final and not wanted.dimensions) else 2
