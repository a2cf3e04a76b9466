"""What flows through the pipeline: a test on its way to becoming a scenario."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache, partial
from operator import attrgetter
from typing import NamedTuple

from grammars.interpreter.run import interpret
from grammars.interpreter.trace import Step, Touch, Trace
from grammars.lifecycle import Setting
from grammars.models.catalog import Catalog
from grammars.models.measures import Measures
from grammars.models.model import CONSTRUCTOR, Method, Model
from grammars.models.operations import Effect, Role
from grammars.models.signature import MethodName
from grammars.models.values import Contents, Value
from grammars.static_types.expressions import Types
from grammars.tree import (
    CACHE_SIZE,
    OBJECT,
    Call,
    Declare,
    Expression,
    Name,
    New,
    Node,
    Statement,
    Type,
    builder_of,
    call_of,
    invocation_of,
    with_value,
)
from grammars.writing.printer import print_lines


class Unfit(Exception):
    """A pass cannot go on with a candidate. The engine rejects it, with the argument as reason."""


RECEIVER = Name("receiver")
"""The name that `merge` and `slice` give the one object, until `canonicalize` names it."""

NOT_CUT = "it does not end in the target call; run truncate first"
_OTHER_OVERLOAD = "the types of its arguments do not show that it calls this overload"


@dataclass(frozen=True, eq=False)
class Target:
    """The method that scenarios end in."""

    method: MethodName
    model: Model
    catalog: Catalog

    def calls_in(self, trace: Trace) -> list[int]:
        """The indexes of the steps that call the target."""
        return [at for at in trace.named(self.method.name) if self.is_called_in(trace.steps[at])]

    def is_called_in(self, step: Step) -> bool:
        call = step.node
        if step.creates or step.model is not self.model or not isinstance(call, Call):
            return False
        if step.method is None:
            return self.method.fits(call.name, len(call.arguments))
        return step.method in self._overloads

    @cached_property
    def _overloads(self) -> frozenset[Method]:
        return frozenset(self.method.meant(self.model))


class JvmRun(NamedTuple):
    """How a candidate without a model ran: a static target's, or one that was assembled."""

    statements: tuple[Statement, ...]
    members: tuple[str, ...]
    """The descriptors of what they called, the target last."""
    measures: Measures


@dataclass(frozen=True)
class Candidate:
    """Statements that may become a scenario.

    It does not know which test it came from, so equal candidates have equal fates, and the engine
    works out each fate once.
    """

    statements: tuple[Statement, ...]
    target: Target
    reduction: str = ""
    """`merge` or `slice`, once that pass has left one receiver with constant arguments."""
    padded: bool = False
    trimmed: bool = False
    dropped: str = ""
    """A call that `merge` did not understand and left out, and that may have added elements."""
    setting: Setting | None = None
    """The test's class, until `inline` has taken from it what the test needs."""
    emptied: bool = False
    """Whether `for-sbes` has left the receiver empty, so that the bounds do not apply."""
    run: JvmRun | None = None
    """With it, the candidate has no trace, and its model no methods."""

    def with_statements(self, statements: Iterable[Statement]) -> Candidate:
        """This candidate with other statements."""
        changed = tuple(statements)
        return self if changed == self.statements else Candidate(changed, *_OTHER_FIELDS(self))

    def with_call(self, call: Expression) -> Candidate:
        """This candidate with another target call."""
        return self.with_statements([*self.statements[:-1], with_value(self.statements[-1], call)])

    def respelt(self, statements: Iterable[Statement]) -> Candidate:
        """This candidate with other statements that make the same calls."""
        changed = self.with_statements(statements)
        if self.run and self.is_as_run:
            return replace(changed, run=self.run._replace(statements=changed.statements))
        return changed

    @property
    def is_as_run(self) -> bool:
        """Whether it has a `run` that still holds for its statements."""
        return self.run is not None and self.run.statements == self.statements

    @property
    def counted(self) -> int | None:
        """The number of elements in its `run`, if that holds and the bounds apply to any object."""
        if self.run and self.is_as_run and self.run.measures.counted is not None:
            return self.run.measures.elements
        return None

    def traced(self, trace: Trace) -> Candidate:
        """This candidate, spared from working out a trace that the caller has."""
        self.__dict__["trace"] = trace
        return self

    @property
    def key(self) -> tuple[object, ...]:
        """What makes it equal to another, without the trace that it may hold on to."""
        marks = self.padded, self.trimmed, self.emptied, self.run
        return self.statements, self.target, self.reduction, self.dropped, marks

    @property
    def model(self) -> Model:
        return self.target.model

    @property
    def lines(self) -> tuple[str, ...]:
        """The statements as Java."""
        return print_lines(self.statements, self.model.site)

    @property
    def ends_in_target(self) -> bool:
        call = call_of(self.statements[-1]) if self.statements else None
        return call is not None and call.name == self.target.method.name

    @property
    def call(self) -> Call:
        """The target call, which `truncate` has made the last statement."""
        call = call_of(self.statements[-1]) if self.ends_in_target else None
        if call is None:
            raise Unfit(NOT_CUT)
        return call

    @cached_property
    def receiver(self) -> Name:
        """The variable that the target is called on."""
        receiver = self.call.receiver
        if isinstance(receiver, Type):
            raise Unfit("the target is static, so it has no receiver")
        if not isinstance(receiver, Name):
            raise Unfit("the receiver is not a variable; run merge or slice first")
        return receiver

    @cached_property
    def types(self) -> Types:
        return {s.name: s.type for s in self.statements if isinstance(s, Declare)}

    def method_of(self, node: Expression | None) -> Method | None:
        """The model's method, constructor or factory that `node` calls, if it calls one."""
        return _method_of(self.model, frozenset(self.types.items()), node)

    @cached_property
    def methods(self) -> tuple[Method | None, ...]:
        """For each statement, the method, constructor or factory of the model that it calls."""
        method_of = partial(_method_of, self.model, frozenset(self.types.items()))
        return tuple(map(method_of, self.statements))

    @cached_property
    def trace(self) -> Trace:
        """The record of a symbolic run of the statements."""
        return interpret(self.statements, self.target.catalog)

    @cached_property
    def last_step(self) -> Step:
        """The target call in the trace."""
        if self.run:
            raise Unfit("no model says what its calls do")
        steps = self.trace.steps
        if not steps or steps[-1].node != self.call:
            raise Unfit(NOT_CUT)
        if not self.target.is_called_in(steps[-1]):
            raise Unfit(_OTHER_OVERLOAD if self.reduction else NOT_CUT)
        return steps[-1]

    @property
    def touches(self) -> list[Touch]:
        """Where code that is not followed may change the receiver."""
        receiver = self.last_step.instance
        return [touch for touch in self.trace.touches if touch.instance is receiver]

    @property
    def contents(self) -> Contents | None:
        """What the receiver holds just before the target call; `None` if that is not known."""
        return None if self.run else self.last_step.before

    @property
    def sought(self) -> list[Value]:
        """The keys or elements that the target is given, alone or in a collection."""
        if self.run or (step := self.last_step).method is None:
            return []
        roles = [parameter.role for parameter in step.method.parameters]
        if self.model.is_inexact and roles[:1] == [Role.OTHER] and not step.method.requires:
            roles[0] = Role.ELEMENT
        wanted = (Role.KEY,) if Role.KEY in roles else (Role.ELEMENT, Role.GROUP)
        given = (a for a, role in zip(step.arguments, roles, strict=True) if role in wanted)
        return [v for a in given for v in (a.members if isinstance(a, Contents) else [a])]

    @cached_property
    def needed(self) -> frozenset[str]:
        """The names of the methods without which the target, or adding an element, may throw."""
        if not self.model.has_needs:
            return frozenset()
        step = self.last_step
        methods = (m for m in self.model.methods if m.effect is Effect.GROWS or m is step.method)
        return frozenset(name for method in methods for name in method.needs)


_OTHER_FIELDS = attrgetter(*(field.name for field in fields(Candidate)[1:]))
"""`dataclasses.replace` would take a twentieth of a run."""


@lru_cache(CACHE_SIZE)
def _method_of(
    model: Model, declared: frozenset[tuple[str | Expression, Type]], node: Node | None
) -> Method | None:
    """After `merge` or `slice`, all candidates declare the same, and so share the answers."""
    types, node = dict(declared), invocation_of(node) if isinstance(node, Statement) else node
    if isinstance(node, New) and not node.type.dimensions:
        return model.resolve(CONSTRUCTOR, node.arguments, types, node.type.name)
    if isinstance(node, Call):
        match builder_of(node) or node.receiver:
            case Type(owner):
                return model.resolve(node.name, node.arguments, types, owner)
            case Name(name) if types.get(name, OBJECT).name in model.supertypes:
                return model.resolve(node.name, node.arguments, types)
    return None
