"""Write an equivalent as the body of a method, which needs no imports."""

from collections import Counter
from collections.abc import Callable, Iterator

from grammars import tree
from grammars.tree import Expression, Name, Type
from grammars.writing.names import Site
from grammars.writing.printer import Printer
from runner.parent.translation.translator import COLLECTIONS, LIST, Frame, Translator
from runner.protocol.sequence import (
    RECEIVER,
    Items,
    Member,
    Parameter,
    Result,
    Sequence,
    Value,
    Variable,
    parts_of,
)


def heading(target: Member, site: Site) -> str:
    """The result type and parameters of a method with one of the bodies, as `int %s(...)`."""
    written = Printer(site).type
    parameters = (f"{written(type)} {name.id}" for name, type in _parameters(target).values())
    return f"{written(target.result)} %s({', '.join(parameters)})"


def body_lines(target: Member, equivalent: Sequence, site: Site) -> tuple[str, ...]:
    translator, printer = _BodyTranslator(equivalent.ancestry), Printer(site)
    frame = {variable: translator.typed(*pair) for variable, pair in _parameters(target).items()}
    returns = add_calls(translator, equivalent, frame, lambda at, _: f"r{at}")
    lines = [printer.statement(statement) for statement in translator.straight_line()]
    return tuple(lines if returns is None else [*lines, f"return {printer.expression(returns)};"])


def _parameters(target: Member) -> dict[Variable, tuple[Name, Type]]:
    found: dict[Variable, tuple[Name, Type]] = {}
    if not target.is_static:
        found[RECEIVER] = Name("receiver"), target.owner
    for at, type in enumerate(target.parameters):
        found[Parameter(at)] = Name(f"p{at}"), type
    return found


class _BodyTranslator(Translator):
    def _collection(self, items: Items, frame: Frame) -> Expression:
        """The search knows only lists of at most one element."""
        if items.cells:
            made = tree.Call(COLLECTIONS, "singletonList", (self.value(items.cells[0], frame),))
        else:
            made = tree.Call(COLLECTIONS._replace(arguments=items.type.arguments), "emptyList")
        return self.typed(made, LIST)


def add_calls(
    translator: Translator, equivalent: Sequence, given: Frame, stem: Callable[[int, Type], str]
) -> Expression | None:
    """Add its statements, and give what it returns. `stem` names the result of a call."""
    frame, nesting = dict(given), _Nesting(equivalent)
    for at, call in enumerate(equivalent.calls):
        written, type = translator.call(call, frame), call.member.result
        if at in nesting.nested:
            frame[Result(at)] = written
        elif nesting.uses[at]:
            frame[Result(at)] = translator.declare(type, stem(at, type), written)
        else:
            translator.add(written)
    return None if equivalent.returns is None else translator.value(equivalent.returns, frame)


class _Nesting:
    """Which calls stand inside a later statement, since only that needs their result.

    Statements are numbered as the calls are. The return statement comes after them.
    """

    def __init__(self, equivalent: Sequence) -> None:
        self._calls = calls = equivalent.calls
        self._operands = [list(_results_read(one)) for one in (*calls, equivalent.returns)]
        self.uses = Counter(call for operands in self._operands for call in operands)
        self.nested: set[int] = set()
        statement, nests_a_change = len(calls) - (equivalent.returns is None), False
        for at in reversed(range(statement)):
            is_change, others = calls[at].member.mutates, len(self._order(statement))
            # A change among other nested calls is easy to overlook.
            if not nests_a_change and not (is_change and others > 1) and self.uses[at] == 1:
                self.nested.add(at)
            # Java evaluates from left to right, which need not be the order of the calls.
            if at in self.nested and self._order(statement)[:1] == [at]:
                nests_a_change = is_change and others > 0
            else:
                self.nested.discard(at)
                statement, nests_a_change = at, False

    def _order(self, statement: int) -> list[int]:
        """The calls of a statement, in the order in which Java makes them."""
        nested = (call for call in self._operands[statement] if call in self.nested)
        inner = [one for call in nested for one in self._order(call)]
        return [*inner, statement] if statement < len(self._calls) else inner


def _results_read(value: Value | None) -> Iterator[int]:
    if isinstance(value, Result):
        yield value.index
    for part in parts_of(value):
        yield from _results_read(part)
