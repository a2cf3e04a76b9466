"""Write a run of calls that differ only in one value, and in numbers that go with it, as a loop."""

from collections.abc import Iterator
from itertools import pairwise, takewhile
from typing import Any

from grammars.tree import INT, NULL, STRING, Call, Declare, Evaluate, Literal, Name, Operation, Type
from runner.protocol.junit import CountedLoop, ForEach

_SHORTEST, _SHORTEST_COUNTED = 4, 7


def with_loops(statements: list[Any]) -> Iterator[Any]:
    at = 0
    while at < len(statements):
        calls = list(takewhile(_is_call, statements[at:]))
        place = _first_difference(*(one.value for one in calls[:2])) if len(calls) > 1 else None
        run = [] if place is None else _alike([one.value for one in calls], place)
        if place is not None and len(run) >= _SHORTEST:
            yield _loop(run, place)
            at += len(run)
        else:
            yield statements[at]
            at += 1


def side_by_side(first: list[Any], second: list[Any]) -> Iterator[Any]:
    """Two set-ups that differ only in their variables. One loop serves both."""
    if not all(isinstance(one, Declare | ForEach | CountedLoop) for one in first):
        yield from (*first, *second)
        return
    for one, other in zip(first, second, strict=True):
        if isinstance(one, Declare):
            yield from (one, other)
        else:
            yield one._replace(body=one.body + other.body)


def _is_call(statement: Any) -> bool:
    return isinstance(statement, Evaluate) and isinstance(statement.value, Call)


def _first_difference(*calls: Call) -> int | None:
    pairs = zip(*(call.arguments for call in calls), strict=False)
    return next((at for at, (one, other) in enumerate(pairs) if one != other), None)


def _alike(calls: list[Any], place: int) -> list[Any]:
    """The first calls, as far as one body stands for them all. Its variable is at `place`."""
    first, second = calls[:2]
    if not _has_constant(first, place):
        return []
    varying = [one != other for one, other in zip(first.arguments, second.arguments, strict=False)]
    body = _body(first, place, varying)
    return list(
        takewhile(
            lambda call: _has_constant(call, place) and _body(call, place, varying) == body, calls
        )
    )


def _has_constant(call: Any, place: int) -> bool:
    value = call.arguments[place] if place < len(call.arguments) else None
    return isinstance(value, Literal) and value != NULL


def _body(call: Any, place: int, varying: list[bool]) -> tuple[str, Call]:
    """The type of the variable, and the call in terms of it."""
    value, arguments = call.arguments[place], list(call.arguments)
    variable = Name("key" if sum(varying) > 1 else "value")
    for at, (argument, varies) in enumerate(zip(call.arguments, varying, strict=False)):
        if varies and argument == value:
            arguments[at] = variable
        elif varies and isinstance(argument, Literal) and argument.type == value.type == "int":
            offset = argument.value - value.value
            if abs(offset) < 2**31:
                arguments[at] = Operation("+-"[offset < 0], (variable, Literal(abs(offset))))
    return value.type, call._replace(arguments=tuple(arguments))


def _loop(calls: list[Any], place: int) -> ForEach | CountedLoop:
    varying = [a != b for a, b in zip(calls[0].arguments, calls[1].arguments, strict=True)]
    kind, call = _body(calls[0], place, varying)
    variable: Any = call.arguments[place]
    values = [one.arguments[place] for one in calls]
    type = STRING if kind == "String" else Type(kind)
    if type == INT and len(values) >= _SHORTEST_COUNTED:
        steps = {b.value - a.value for a, b in pairwise(values)}
        first, last = values[0].value, values[-1].value
        if len(steps) == 1 and (step := steps.pop()) > 0 and last + step < 2**31:
            return CountedLoop(variable.id, first, last, step, (Evaluate(call),))
    return ForEach(type, variable.id, tuple(values), (Evaluate(call),))
