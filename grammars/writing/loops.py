"""Loops in written code: a run of calls that differ only in their constants becomes one."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from grammars.tree import (
    INT,
    NULL,
    STRING,
    Call,
    Declare,
    Evaluate,
    Literal,
    Name,
    Operation,
    Statement,
    Type,
)
from grammars.writing.blocks import Block, CountedLoop, ForEach

_SHORTEST, _SHORTEST_COUNTED = 4, 7


def with_loops(blocks: Sequence[Block]) -> Iterator[Block]:
    at = 0
    while at < len(blocks):
        loop, length = _loop_of(list(_leading_calls(blocks[at:])))
        yield loop or blocks[at]
        at += length


def side_by_side(first: Sequence[Block], second: Sequence[Block]) -> Iterator[Block]:
    """Two set-ups that differ only in their variables. One loop serves both."""
    if not all(isinstance(one, Declare | ForEach | CountedLoop) for one in first):
        yield from (*first, *second)
        return
    for one, other in zip(first, second, strict=True):
        if isinstance(one, ForEach | CountedLoop) and isinstance(other, ForEach | CountedLoop):
            yield one._replace(body=one.body + other.body)
        else:
            yield from (one, other)


def _leading_calls(blocks: Sequence[Block]) -> Iterator[Call]:
    for block in blocks:
        if not (isinstance(block, Evaluate) and isinstance(block.value, Call)):
            return
        yield block.value


class _Round(NamedTuple):
    """A call as a round of a loop: the value of the variable, and the call in terms of that."""

    value: Literal
    body: Call


def _loop_of(calls: list[Call]) -> tuple[ForEach | CountedLoop | None, int]:
    """The loop for the first calls, if there are enough, and how many calls to go on by."""
    if len(calls) < _SHORTEST:
        return None, 1
    pairs = zip(calls[0].arguments, calls[1].arguments, strict=False)
    varying = [at for at, (one, other) in enumerate(pairs) if one != other]
    variable = Name("key" if len(varying) > 1 else "value")
    if not varying or (first := _round(calls[0], varying, variable)) is None:
        return None, 1

    def is_alike(other: _Round | None) -> bool:
        return other is not None and (other.body, other.value.type) == (body, kind)

    body, kind = first.body, first.value.type
    rounds = takewhile(is_alike, (_round(call, varying, variable) for call in calls))
    values = [one.value for one in rounds if one]
    if len(values) < _SHORTEST:
        return None, 1
    return _loop(variable.id, values, Evaluate(body)), len(values)


def _round(call: Call, varying: list[int], variable: Name) -> _Round | None:
    """The first of the `varying` arguments is the variable, and other numbers go with it."""
    arguments = list(call.arguments)
    value = arguments[varying[0]] if varying[-1] < len(arguments) else None
    if not isinstance(value, Literal) or value == NULL:
        return None
    for at in varying:
        argument = arguments[at]
        if argument == value:
            arguments[at] = variable
        elif isinstance(argument, Literal) and argument.type == value.type == "int":
            offset = _number(argument) - _number(value)
            if abs(offset) < 2**31:
                sign = "-" if offset < 0 else "+"
                arguments[at] = Operation(sign, (variable, Literal(abs(offset))))
    return _Round(value, call._replace(arguments=tuple(arguments)))


def _loop(variable: str, values: list[Literal], body: Statement) -> ForEach | CountedLoop:
    type = STRING if values[0].type == "String" else Type(values[0].type)
    if type == INT and len(values) >= _SHORTEST_COUNTED:
        numbers = list(map(_number, values))
        steps = {later - earlier for earlier, later in pairwise(numbers)}
        if len(steps) == 1 and (step := steps.pop()) > 0 and numbers[-1] + step < 2**31:
            return CountedLoop(variable, numbers[0], numbers[-1], step, (body,))
    return ForEach(type, variable, tuple(values), (body,))


def _number(literal: Literal) -> int:
    return int(literal.value or 0)
