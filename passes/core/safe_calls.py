"""Drop the calls of a merged candidate that may throw, where the model is only a guess."""

from collections.abc import Container
from functools import lru_cache

from grammars.models.model import Parameter
from grammars.models.operations import Effect, Role
from grammars.models.values import Contents, Instance, Throws, Unknowable, Value, are_constants
from grammars.tree import Literal, Statement
from passes.core.candidate import Candidate, Target


def with_safe_calls(merged: Candidate) -> Candidate:
    """Only the calls that are known not to throw on the merged contents."""
    return merged.with_statements(_safe_statements(merged.statements, merged.target))


@lru_cache(4096)  # Many tests merge to the same statements. Their traces are too large to keep.
def _safe_statements(statements: tuple[Statement, ...], target: Target) -> tuple[Statement, ...]:
    merged = _without_overwritten(Candidate(statements, target, "merge"))
    safe = _without_unsafe_calls(merged, avoiding=())
    if merged.sought and safe.last_step.throws:
        # The target may need a value to be absent, as it was from its own receiver.
        safe = _without_unsafe_calls(merged, avoiding=merged.sought)
    return safe.statements


def _without_overwritten(merged: Candidate) -> Candidate:
    """Where overloads store several types under the target's key, it may need the last."""
    if not (merged.model.shape.is_keyed and merged.call.arguments):
        return merged
    _, *steps, last = merged.trace.steps
    writes = [
        s for s in steps if s.effect is Effect.GROWS and s.arguments[:1] == last.arguments[:1]
    ]
    gone = {step.position for step in writes if step.method is not writes[-1].method}
    return merged.with_statements(s for at, s in enumerate(merged.statements) if at not in gone)


def _without_unsafe_calls(merged: Candidate, avoiding: Container[Value]) -> Candidate:
    creation, *steps, _ = merged.trace.steps
    contents, unsafe = creation.after, set()
    # A number that the receiver is made with, and that is no capacity, may stand for "no value".
    reserved = creation.arguments_as(Role.OTHER, Role.NUMBER)
    for step in steps:
        method = step.method
        if contents is None or method is None or method.name in merged.needed:
            continue
        given = step.arguments
        is_avoided = given and (given[0] in avoiding or any(map(reserved.__contains__, given)))
        is_unwritable = step.problem is not None and step.problem.is_argument
        if method.effect is Effect.SHRINKS or is_avoided or is_unwritable:
            unsafe.add(step.position)
            continue
        if step.before is contents and not step.problem and are_constants(step.given):
            contents = step.after  # No call was dropped so far, so the trace still holds.
            continue
        arguments = list(map(_as_retyped, step.arguments, method.parameters))
        try:
            contents = method.apply(contents, arguments)
        except (Throws, Unknowable):
            unsafe.add(step.position)
    return merged.with_statements(s for at, s in enumerate(merged.statements) if at not in unsafe)


def _as_retyped(argument: Value | Contents, parameter: Parameter) -> Value | Contents:
    """`retype` gives objects that are made differently different numbers."""
    if isinstance(argument, Instance) and argument.source and parameter.takes_anything:
        return Literal(repr(argument.source), "String")
    return argument
