"""Make the calls of a merged candidate meet their preconditions: drop them, or fit the target's."""

import sys
from collections.abc import Container

from grammars.models.model import Parameter
from grammars.models.operations import Effect, Role
from grammars.models.values import Contents, Instance, Throws, Unknowable, Value, are_constants
from grammars.tree import Literal
from passes.core.candidate import Candidate
from passes.core.filling import is_known
from passes.core.spelling import Speller
from passes.core.stand_ins import with_indexes, with_stored_member


def with_safe_calls(merged: Candidate) -> Candidate:
    """For a guessed model: only the calls that are known not to throw on the merged contents."""
    merged = _without_overwritten(merged)
    safe = _without_unsafe_calls(merged, avoiding=())
    # The target may need a value to be absent, as it was from its own receiver.
    return (
        _without_unsafe_calls(merged, avoiding=merged.sought)
        if merged.sought and _target_throws(safe)
        else safe
    )


def with_valid_arguments(merged: Candidate) -> Candidate:
    """The target's arguments suited the test in a way that is not known. Fit them to the merged."""
    contents = merged.contents if merged.call.arguments else None
    if contents and _target_throws(merged):
        merged = with_indexes(merged, sys.maxsize, len(contents.values))
    if contents and contents.members and _target_throws(merged):
        first = contents.members[0]
        if is_known(first):
            merged = with_stored_member(merged, Speller().value(first))
    return merged


def _without_overwritten(merged: Candidate) -> Candidate:
    """Where overloads store several types under the target's key, it may need the last."""
    if not (merged.model.shape.is_keyed and merged.call.arguments):
        return merged
    _, *steps, last = merged.trace.steps
    writes = [
        step
        for step in steps
        if step.method and step.method.effect is Effect.GROWS
        if step.arguments[:1] == last.arguments[:1]
    ]
    gone = {step.position for step in writes if step.method is not writes[-1].method}
    return merged.with_statements(s for at, s in enumerate(merged.statements) if at not in gone)


def _target_throws(merged: Candidate) -> bool:
    problem = merged.last_step.problem
    return problem is not None and problem.throws


def _without_unsafe_calls(merged: Candidate, avoiding: Container[Value]) -> Candidate:
    creation, *steps, _ = merged.trace.steps
    contents, unsafe = creation.after, set()
    # A number that the receiver is made with, and that is no capacity, may stand for "no value".
    pairs = (
        zip(creation.arguments, creation.method.parameters, strict=True) if creation.method else ()
    )
    reserved = [value for value, parameter in pairs if parameter.role in (Role.OTHER, Role.NUMBER)]
    for step in steps:
        method = step.method
        if contents is None or method is None or method.name in merged.needed:
            continue
        is_avoided = any(argument in avoiding for argument in step.arguments[:1])
        is_avoided = is_avoided or any(argument in reserved for argument in step.arguments)
        if (
            method.effect is Effect.SHRINKS
            or is_avoided
            or (step.problem and step.problem.is_argument)
        ):
            unsafe.add(step.position)
            continue
        if step.before is contents and not step.problem and are_constants(step.given):
            contents = step.after  # No call was dropped so far, so the trace still holds.
            continue
        try:
            contents = method.apply(
                contents, list(map(_as_retyped, step.arguments, method.parameters))
            )
        except (Throws, Unknowable):
            unsafe.add(step.position)
    return merged.with_statements(s for at, s in enumerate(merged.statements) if at not in unsafe)


def _as_retyped(argument: Value | Contents, parameter: Parameter) -> Value | Contents:
    """`retype` gives objects that are made differently different numbers."""
    if isinstance(argument, Instance) and argument.source and parameter.takes_anything:
        return Literal(repr(argument.source), "String")
    return argument
