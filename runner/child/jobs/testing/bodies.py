"""Write an equivalent's body into a test, with values in place of its parameters."""

from collections.abc import Sequence
from typing import Any

from grammars.tree import Cast, Expression, Literal, Name, Operation
from runner.child.bridge.java import Move, Values
from runner.child.bridge.members import tree_type
from runner.child.jobs.equivalents.bodies import BodyLayout, kind_of
from runner.child.jobs.testing.code import TestPrinter, list_of, stem_of
from runner.child.jobs.testing.overloads import class_of, disambiguated


class BodyWriter(BodyLayout):
    """`values` are the arguments of `move`, which calls the target."""

    def __init__(
        self, body: Any, printer: TestPrinter, receiver: Name, move: Move, values: Sequence[Any]
    ) -> None:
        super().__init__(body)
        self._printer, self._move = printer, move
        self._slots: dict[int, Expression] = dict(enumerate([receiver, *values]))

    def result(self) -> Expression | None:
        """Adds the statements that come before it. `None` if the target gives nothing."""
        for at, call in enumerate(self._calls):
            value, own = self._call(call), tree_type(call.operation().result)
            if at not in self._nested and self._uses[at]:
                is_value = Values.classFor(call.operation().result) is not None
                value = self._printer.declare(own, "result" if is_value else stem_of(own), value)
            elif at not in self._nested:
                self._printer.add(value)
            self._slots[self._first_result + at] = value
        return self._term(self._returns) if self._returns else None

    def _call(self, call: Any) -> Expression:
        terms, operation = list(call.arguments()), call.operation()
        self._printer.operations.append(operation)
        values = [self._term(term) for term in terms]
        given = [self._class_of(*pair) for pair in zip(terms, values, strict=True)]
        arguments = disambiguated(operation, values, given)
        return self._printer.invocation(self._slots[call.on()], Move(operation), arguments)

    def _class_of(self, term: Any, value: Any) -> Any:
        if kind_of(term) == "Cast" and isinstance(value, Literal):
            term = term.operand()
        if kind_of(term) == "Constant":
            return class_of(term.constant(), value, None)
        if kind_of(term) == "Slot" and 0 < term.index() < self._first_result:
            argument = self._move.arguments()[term.index() - 1]
            return class_of(argument, value, self._printer.type_of(value))
        return term.type().raw()

    def _term(self, term: Any) -> Expression:
        match kind_of(term):
            case "Slot":
                return self._slots[term.index()]
            case "Offset":
                return Operation("-+"[term.by() > 0], (self._term(term.number()), Literal(1)))
            case "Not":
                return Operation("!", (self._term(term.operand()),))
            case "Comparison":
                operands = self._term(term.left()), self._term(term.right())
                return Operation(str(term.symbol()), operands)
            case "Cast":
                value = self._term(term.operand())
                return value if isinstance(value, Literal) else Cast(tree_type(term.type()), value)
            case "EmptyList":
                return list_of([])
            case "SingletonList":
                return list_of([self._term(term.element())])
        return self._printer.value(term.constant(), Name(""))
