"""Say why a call of some name, which a test does make, reached no known object."""

from collections.abc import Sequence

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
from passes.core.contract import Kind, Rejection
from passes.core.obstacles import kind_of


def unresolved_call(name: str, statements: Sequence[Statement], trace: Trace) -> Rejection | None:
    """The rejection of a test that calls `name` on no known object; `None` if it does not."""
    for call in trace.unresolved:
        node = call.node
        if isinstance(node, Opaque):
            if name in node.calls:
                remark = "" if node.is_approximation else ", which is opaque"
                return Rejection(f"{name} is called in {node.construct}{remark}")
        elif node.name == name and not isinstance(node.receiver, Type | None):
            declared = static_type(node.receiver, trace.types)
            if not _is_of_another_class(call, declared):
                what, kind = _origin(node.receiver, statements[: call.position])
                return Rejection(f"{name} is called on {what}, which is no known object", kind=kind)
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


def _origin(receiver: Expression, earlier: Sequence[Statement]) -> tuple[str, Kind]:
    receiver = uncast(receiver)
    if isinstance(receiver, Call):
        return f"the result of {receiver.name}()", Kind.OTHER
    if not isinstance(receiver, Name):
        return "a field or a cell", Kind.OTHER
    for position, statement in reversed(list(enumerate(earlier))):
        match statement:
            case Declare(_, name, value) | Assign(Name(name), value) if name == receiver.id:
                if value is not None and value != NULL:
                    return _origin(value, earlier[:position])
                break
            case Opaque() if receiver.id in (*statement.declares, *statement.assigns):
                return f"what {statement.construct} gives", kind_of(statement)
    return "a variable that the input files do not set", Kind.OTHER
