"""Enter the helpers of a test class."""

from abc import abstractmethod
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from grammars.classes import Helper
from grammars.control import Body, Jump
from grammars.evaluator.expressions import ExpressionEvaluator
from grammars.evaluator.frames import Binding, Frame, Overloads, TestObject
from grammars.evaluator.jumps import Jumped, Undecided
from grammars.evaluator.reach import summary_of
from grammars.evaluator.typing import Typing
from grammars.syntax.summary import ANY_CALL
from grammars.tree import (
    FALSE,
    INFERRED,
    VOID,
    Assign,
    Call,
    Declare,
    Evaluate,
    Expression,
    Group,
    Name,
    Opaque,
    Try,
    Type,
)

_MOST_LEVELS = 80
"""Of helpers, loops and branches in each other."""


class Entered(NamedTuple):
    """The form of a helper's body, where `inline` has only passed the arguments."""

    helper: Helper


class CallEvaluator(ExpressionEvaluator):
    @abstractmethod
    def body(self, statements: Body, frame: Frame) -> None:
        """Evaluate statements, one after the other."""

    def bind(self, name: str, type: Type | None, frame: Frame) -> str:
        """Begin the scope of a local, and give the variable that stands for it."""
        variable = frame.reserved.get(name) or self.output.fresh_name(name)
        known = None if type is None or type == INFERRED else frame.trusted(type)
        frame.names[name] = Binding(variable, known)
        return variable

    def declare(self, local: Declare, value: Expression | None, frame: Frame) -> None:
        """Declare a local with a value that has been evaluated."""
        self.output.write(Declare(local.type, self.bind(local.name, local.type, frame), value))

    def call_helper(self, call: Call, overloads: Overloads, frame: Frame) -> Expression | None:
        choices = Typing(frame, self.output).choices(call, overloads)
        if not choices:
            return None
        if len(choices) > 1:
            construct = f"a call of {call.name}(), whose overload is not sure,"
            return self.postpone(call, summary_of(call, construct), frame)
        position, gathers = choices[0]
        declared = overloads.helpers[position]
        helper = overloads.this.suite.implementation(declared) if overloads.is_virtual else declared
        arguments = self.each(call.arguments, frame)
        if gathers:
            *fixed, last = helper.heading.parameters
            arguments = (*arguments[: len(fixed)], Group(last.type, arguments[len(fixed) :]))
        if "abstract" in helper.heading.modifiers:
            return Call(None, call.name, arguments)
        return self.enter(helper, overloads.this, arguments, frame.callers, declared.heading.result)

    def enter(
        self,
        helper: Helper,
        this: TestObject,
        arguments: tuple[Expression | None, ...],
        callers: tuple[Helper, ...] = (),
        result: Type = VOID,
    ) -> Expression:
        """Run `helper`, and give what stands for its result, which the caller sees as `result`."""
        frame = Frame({}, this, (*callers, helper))
        for parameter, argument in zip(helper.heading.parameters, arguments, strict=True):
            self.declare(parameter, argument, frame)
        own = helper.heading.result
        if result != VOID:
            frame.result = self.output.temporary(None, own, "result").id
        self.helper_body(helper, frame)
        if not frame.result:
            return FALSE
        # An override may narrow the type. Its own says what `new Bag<>()` makes, and the caller's
        # which overload the result selects.
        held = Name(frame.result)
        if own != result:
            held = self.output.temporary(held, result, "result")
        return self.output.constants.get(held.id) or held

    def helper_body(self, helper: Helper, frame: Frame) -> None:
        """Run it, or else leave it to `unroll`, or opaque."""
        is_recursive = helper in frame.callers[:-1]
        construct, calls = f"a call of {helper.name}()", set[str]()
        if self.level > _MOST_LEVELS or self.steps > self.budget:
            construct += " past the budget"
            if is_recursive:
                construct, calls = "a recursion without end", {ANY_CALL}
        elif self.decides or not (is_recursive or _returns_early(helper.code.body())):
            with suppress(Undecided):
                self._run_body(helper.code.body(), frame)
                return
        summary = helper.code.summary()
        opaque = summary._replace(
            construct=construct,
            text=f"/* {construct} */",
            calls=summary.calls | calls,
            declares=(),
            jumps=frozenset(),
            form=Entered(helper),
            is_control=True,
        )
        self.leave_with_result(opaque, frame.result, frame)

    def return_value(self, jump: Jump, frame: Frame) -> None:
        if jump.value is not None:
            value = self.expression(jump.value, frame)
            self.output.write(
                Assign(Name(frame.result), value) if frame.result else Evaluate(value)
            )

    def _run_body(self, body: Body, frame: Frame) -> None:
        try:
            match body:
                case (*earlier, Opaque(form=Jump("return") as jump)):
                    self.body(tuple(earlier), frame)
                    self.return_value(jump, frame)
                case _:
                    self.body(body, frame)
        except Jumped as jumped:
            if jumped.keyword == "throw":
                raise


def _returns_early(body: Body) -> bool:
    def jumping(statements: Body) -> Iterator[Opaque]:
        for statement in statements:
            if isinstance(statement, Try):
                yield from jumping(statement.body)
            elif isinstance(statement, Opaque) and statement.jumps:
                yield statement

    return any(s is not body[-1] or not isinstance(s.form, Jump) for s in jumping(body))
