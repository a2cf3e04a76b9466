"""Call sequences, and how they are written as Java. The parent and the child both use these."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from grammars.models.model import Method, Model
from grammars.models.operations import Effect
from grammars.syntax.printer import Printer, print_type
from grammars.tree import (
    Call,
    Expression,
    Group,
    Name,
    rewrite_expression,
    variables,
    walk,
)


class Invocation(NamedTuple):
    """A call on the receiver. Its arguments may name `p0`, `p1`, ... and earlier results."""

    result: str
    signature: str
    arguments: tuple[Expression, ...]


class CallSequence(NamedTuple):
    calls: tuple[Invocation, ...]
    returns: Expression | None


Script = tuple[tuple[str, tuple[Any, ...]], ...]
"""A scenario as signatures and arguments: a creator first, and the target last."""


class SearchRequest(NamedTuple):
    target: str
    scripts: tuple[Script, ...]
    builders: tuple[str, ...]
    max_calls: int
    seed: int
    deadline: float
    """By the clock of `time.time`, which the two processes share."""


class SearchResult(NamedTuple):
    """What a search has found so far."""

    sequences: tuple[CallSequence, ...] = ()
    states: int = 0
    candidates: int = 0
    refuted: int = 0
    searched: int = -1
    """The number of calls up to which every sequence has been tried."""


def body_of(sequence: CallSequence, model: Model) -> tuple[str, ...]:
    """A method body, in which a result that is needed only by the next call is nested in it."""
    lines: list[tuple[str, Method, Expression]] = []
    nests_a_change = False
    for name, signature, arguments in reversed(sequence.calls):
        method = model.by_signature[signature]
        call, is_change = (
            Call(Name("receiver"), method.name, arguments),
            method.effect is not Effect.PURE,
        )
        users = [line[2] for line in lines] + list(filter(None, [sequence.returns]))
        is_next_only = bool(lines) and _uses(name, users) == _uses(name, users[:1]) == 1
        # Java evaluates arguments from left to right, which need not be the order of the calls.
        if is_next_only and not (nests_a_change or (is_change and _nests(lines[0][2]))):
            lines[0] = (*lines[0][:2], _substituted(lines[0][2], name, call))
            nests_a_change = is_change
        else:
            lines.insert(0, (name, method, call))
            nests_a_change = False
    returns = sequence.returns
    if returns and lines and lines[-1][0] in variables(returns):
        name, _, last = lines.pop()
        returns = _substituted(returns, name, last)
    return _printed(lines, returns, model)


def _uses(name: str, expressions: Sequence[Expression]) -> int:
    return sum(node == Name(name) for expression in expressions for node in walk(expression))


def _nests(call: Expression) -> bool:
    return sum(isinstance(node, Call) for node in walk(call)) > 1


def _substituted(expression: Expression, name: str, value: Expression) -> Expression:
    return rewrite_expression(expression, lambda node: value if node == Name(name) else node)


def _printed(
    lines: list[tuple[str, Method, Expression]], returns: Expression | None, model: Model
) -> tuple[str, ...]:
    printer, body = _BodyPrinter(), []
    for at, (name, method, call) in enumerate(lines):
        later = [line[2] for line in lines[at + 1 :]] + list(filter(None, [returns]))
        type = print_type(model.concrete(method.result), short_name)
        body.append(f"{type} {name} = " * bool(_uses(name, later)) + f"{printer.expression(call)};")
    return (*body, *([f"return {printer.expression(returns)};"] if returns else []))


def short_name(name: str) -> str:
    """A body comes without imports, so only `java.lang` goes without saying."""
    return name.removeprefix("java.lang.") if name.count(".") == 2 else name


class _BodyPrinter(Printer):
    def expression(self, node: Expression) -> str:
        if not isinstance(node, Group):
            return super().expression(node)
        if node.values:
            return f"java.util.Collections.singletonList({self.expression(node.values[0])})"
        return (
            f"java.util.Collections.<{print_type(node.type.arguments[0], short_name)}>emptyList()"
        )
