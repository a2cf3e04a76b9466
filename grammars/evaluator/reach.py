"""What code that is not followed can reach, through the helpers that it calls."""

from collections.abc import Container, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from grammars.classes import Heading, Helper, Suite
from grammars.evaluator.frames import Binding, Frame, TestObject
from grammars.evaluator.output import outside_variable
from grammars.syntax.summary import STORE, joined
from grammars.tree import (
    STRING,
    Call,
    Evaluate,
    Expression,
    Field,
    Name,
    New,
    Opaque,
    Operation,
    Type,
    is_assignment,
    variables,
    walk,
)
from grammars.writing.printer import print_statement


class Reached(NamedTuple):
    """A field, and its class."""

    declarer: Suite
    name: str

    @property
    def heading(self) -> Heading:
        return self.declarer.fields[self.name]

    @property
    def is_final(self) -> bool:
        return "final" in self.heading.modifiers

    @property
    def is_constant(self) -> bool:
        type = self.heading.result
        return self.is_final and bool(type.unboxed or type == STRING)


def in_output(opaque: Opaque, frame: Frame, declared: Container[str]) -> Opaque:
    """`opaque` over the variables that stand for its names, with all that its helpers do.

    A summary does not know its scopes, so a name counts for the local and for every field of it.
    """
    helpers = list(helpers_reached(opaque, frame.this.suite)) if frame.this else []
    own = {helper.name for helper in helpers}

    def renamed(summary: Opaque, locals: Mapping[str, Binding]) -> Opaque:
        meant = {name: _fields_named(name, frame.this, declared) for name in summary.mentions}
        for name in summary.mentions & locals.keys():
            meant[name].insert(0, locals[name].variable)
        if "this" in meant:
            meant["this"] = ["this"]
        return summary._replace(
            mentions=frozenset().union(*meant.values()),
            assigns=frozenset().union(*(meant.get(name, ()) for name in summary.assigns)),
            invocations=frozenset(
                invocation._replace(variable=variable)
                for invocation in summary.invocations
                for variable in meant.get(invocation.variable, ())[:1]
            ),
            arguments=frozenset(
                (variable, method)
                for name, method in summary.arguments
                for variable in meant.get(name, ())
                if method not in own
            ),
        )

    inner = (renamed(helper.code.summary(), {}) for helper in helpers)
    return joined([renamed(opaque, frame.names), *inner])


def helpers_reached(summary: Opaque, suite: Suite) -> Iterator[Helper]:
    """By name, whichever overload or override is meant."""
    pending, seen = set(summary.calls), set[str]()
    while pending:
        seen.add(name := pending.pop())
        for helper in (h for visible in suite.visible for h in visible.helpers.get(name, ())):
            yield helper
            pending |= helper.code.summary().calls - seen


def fields_reached(summaries: Iterable[Opaque], suite: Suite) -> set[Reached]:
    names: set[str] = set()
    for summary in summaries:
        names |= summary.mentions
        names.update(*(h.code.summary().mentions for h in helpers_reached(summary, suite)))
    return {Reached(one, name) for one in suite.visible for name in names & one.fields.keys()}


@lru_cache(32)
def reaches_state(nested: Suite, suite: Suite) -> bool:
    """Whether a class inside a test class can change the fields of that."""
    reached = fields_reached((h.code.summary() for h in nested.all_helpers()), suite)
    return any(
        not (field.is_constant or field.name in nested.fields)
        for field in reached
        if nested.is_inner or field.heading.is_static
    )


def summary_of(node: Expression, construct: str) -> Opaque:
    """Like `summarize`, for an expression that has been converted."""
    mentions, calls, assigns, arguments = set(variables(node)), set(), set(), set()
    for inner in walk(node):
        match inner:
            case Call(receiver, name, given):
                calls.add(name)
                mentions |= {receiver.simple_name} if isinstance(receiver, Type) else set()
                arguments |= {(one.id, name) for one in given if isinstance(one, Name)}
            case New():
                calls.add("new")
            case Field(owner, name):
                mentions |= {name, owner.simple_name} if isinstance(owner, Type) else {name}
            case Operation(_, (place, *_)) if is_assignment(inner):
                if isinstance(place, (Name, Field)):
                    assigns.add(place.id if isinstance(place, Name) else place.name)
                if not isinstance(place, Name):
                    calls.add(STORE)
    return Opaque(
        construct,
        print_statement(Evaluate(node))[0],
        frozenset(mentions),
        frozenset(calls),
        assigns=frozenset(assigns),
        arguments=frozenset(arguments),
    )


def _fields_named(name: str, this: TestObject | None, declared: Container[str]) -> list[str]:
    found = [outside_variable(name)] if outside_variable(name) in declared else []
    for one in this.and_outer() if this else ():
        bindings = (one.field(suite, name) for suite in one.suite.visible if name in suite.fields)
        found += [binding.variable for binding in bindings if binding]
    return found
