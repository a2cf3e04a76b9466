"""Say why a call of some name, which a test does make, reached no known object."""

from collections.abc import Sequence
from typing import NamedTuple

from grammars.interpreter.trace import Trace, UnresolvedCall, model_of
from grammars.static_types.expressions import static_type
from grammars.tree import (
    NULL,
    Assign,
    Call,
    Declare,
    Expression,
    Name,
    Opaque,
    Statement,
    Type,
    uncast,
)


class Unresolved(NamedTuple):
    reason: str
    source: Opaque | None = None
    """The code that gives the receiver, if that is not followed."""


def why_unresolved(name: str, statements: Sequence[Statement], trace: Trace) -> Unresolved | None:
    """Where the test calls `name` without being followed; `None` if it does not."""
    for call in trace.unresolved:
        node = call.node
        if isinstance(node, Opaque):
            if name in node.calls:
                where = (
                    node.construct
                    if node.is_approximation
                    else f"{node.construct}, which is opaque"
                )
                return Unresolved(f"{name} is called in {where}")
        elif node.name == name and not isinstance(node.receiver, Type | None):
            declared = static_type(node.receiver, trace.types)
            if not _is_of_another_class(call, declared):
                origin = _origin(node.receiver, statements[: call.position])
                if isinstance(origin, Opaque):
                    what, source = f"what {origin.construct} gives", origin
                else:
                    what, source = origin, None
                return Unresolved(f"{name} is called on {what}, which is no known object", source)
    return None


def _is_of_another_class(call: UnresolvedCall, declared: Type | None) -> bool:
    """A string, say, or a view or an element of a container whose model is no guess."""
    if declared and declared.name.startswith("java.lang."):
        return True
    instance = call.receiver
    while instance and not model_of(instance):
        instance = instance.owner
    model = model_of(instance)
    return bool(model and not model.assumed and not (declared and declared.name == model.name))


def _origin(receiver: Expression, earlier: Sequence[Statement]) -> str | Opaque:
    receiver = uncast(receiver)
    if isinstance(receiver, Call):
        return f"the result of {receiver.name}()"
    if not isinstance(receiver, Name):
        return "a field or a cell"
    for position, statement in reversed(list(enumerate(earlier))):
        match statement:
            case Declare(_, name, value) | Assign(Name(name), value) if name == receiver.id:
                if value is not None and value != NULL:
                    return _origin(value, earlier[:position])
                break
            case Opaque() if receiver.id in (*statement.declares, *statement.assigns):
                return statement
    return "a variable that the input files do not set"
