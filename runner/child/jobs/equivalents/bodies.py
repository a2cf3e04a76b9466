"""Write a body as Java. It needs no imports, and nests a result that only the next call needs."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from grammars.models.values import constant_of
from grammars.syntax import literals
from runner.child.bridge.java import Operation
from runner.child.bridge.members import has_rival, static_owner, written
from runner.child.bridge.values import constant


def heading(target: Operation) -> str:
    """The result type and parameters of a method with one of the bodies, as `int %s(...)`."""
    parameters = [f"{written(type)} p{at}" for at, type in enumerate(target.parameters)]
    receiver = [] if target.isStatic() else [f"{written(target.owner)} receiver"]
    return f"{written(target.result)} %s({', '.join([*receiver, *parameters])})"


class BodyLayout:
    """Which calls of a body stand inside another statement.

    Statements are numbered as the calls are. The return statement comes after them.
    """

    def __init__(self, body: Any) -> None:
        self._calls, self._returns = list(body.calls()), body.returns()
        self._first_result = int(body.firstResult())
        slots = [[call.on(), *_slots(*call.arguments())] for call in self._calls]
        slots.append(list(_slots(self._returns)) if self._returns else [])
        self._operands = [
            [slot - self._first_result for slot in read if slot >= self._first_result]
            for read in slots
        ]
        """For each statement, the calls whose results it reads, from left to right."""
        self._uses = Counter(call for operands in self._operands for call in operands)
        self._nested: set[int] = set()
        self._nest()

    def _nest(self) -> None:
        statement = len(self._calls) - (self._returns is None)
        nests_a_change = False
        for at in reversed(range(statement)):
            is_change, others = self._calls[at].operation().mutates, len(self._order(statement))
            # A change among other nested calls is easy to overlook.
            if not nests_a_change and not (is_change and others > 1) and self._uses[at] == 1:
                self._nested.add(at)
            # Java evaluates from left to right, which need not be the order of the calls.
            if at in self._nested and self._order(statement)[:1] == [at]:
                nests_a_change = is_change and others > 0
            else:
                self._nested.discard(at)
                statement, nests_a_change = at, False

    def _order(self, statement: int) -> list[int]:
        """The calls of a statement, in the order in which Java makes them."""
        nested = (call for call in self._operands[statement] if call in self._nested)
        inner = [one for call in nested for one in self._order(call)]
        return [*inner, statement] if statement < len(self._calls) else inner


class BodyPrinter(BodyLayout):
    def lines(self) -> tuple[str, ...]:
        lines = []
        for at, call in enumerate(self._calls):
            if at not in self._nested:
                declaration = (
                    f"{written(call.operation().result)} r{at} = " if self._uses[at] else ""
                )
                lines.append(f"{declaration}{self._call(call)};")
        return (*lines, f"return {self._term(self._returns)};") if self._returns else tuple(lines)

    def _call(self, call: Any) -> str:
        given = [term.type().raw() for term in call.arguments()]
        needs_casts, arguments = has_rival(call.operation(), given), []
        for term, wanted in zip(call.arguments(), call.operation().parameters, strict=True):
            text = self._term(term)
            if needs_casts and term.type().raw() != wanted.raw():
                is_compound = kind_of(term) == "Offset" or text.startswith("-")
                text = f"({written(wanted)}) {f'({text})' if is_compound else text}"
            arguments.append(text)
        operation = call.operation()
        owner = static_owner(operation).name if operation.isStatic() else self._slot(call.on())
        return f"{owner}.{operation.name()}({', '.join(arguments)})"

    def _slot(self, slot: int) -> str:
        if (call := slot - self._first_result) < 0:
            return f"p{slot - 1}" if slot else "receiver"
        return self._call(self._calls[call]) if call in self._nested else f"r{call}"

    def _term(self, term: Any) -> str:
        match kind_of(term):
            case "Slot":
                return self._slot(term.index())
            case "Offset":
                return f"{self._term(term.number())} {'-' if term.by() < 0 else '+'} 1"
            case "Not":
                return f"!{self._term(term.operand())}"
            case "Comparison":
                return f"{self._term(term.left())} {term.symbol()} {self._term(term.right())}"
            case "Cast":
                return f"({written(term.type())}) {self._term(term.operand())}"
            case "EmptyList":
                return f"java.util.Collections.<{written(term.type().argument(0))}>emptyList()"
            case "SingletonList":
                return f"java.util.Collections.singletonList({self._term(term.element())})"
        value: Any = constant(term.constant())
        return literals.write(constant_of(value) or value)


def kind_of(term: Any) -> str:
    return str(term.getClass().getSimpleName())


def _slots(*terms: Any) -> Iterator[int]:
    """Those that the terms read, from left to right."""
    for term in terms:
        if kind_of(term) == "Comparison":
            yield from _slots(term.left(), term.right())
        elif uses := int(term.uses()):
            yield uses.bit_length() - 1
