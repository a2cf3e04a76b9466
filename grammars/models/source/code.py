"""The few things that are read from the bodies of a class's methods."""

from collections.abc import Iterator

from grammars.classes import Helper
from grammars.control import Jump
from grammars.tree import Name, New, Opaque, Operation, walk


def always_throws(method: Helper) -> bool:
    """As a method does that its class does not support."""
    match method.code.body() if method.code.mentions("throw") else ():
        case [Opaque(form=Jump("throw"))]:
            return True
    return False


def array_lengths(method: Helper) -> Iterator[str]:
    """Each `n` of a `new T[n]` or a `new T[n + 1]`."""
    for node in (node for statement in method.code.body() for node in walk(statement)):
        for length in node.arguments if isinstance(node, New) and node.type.dimensions else ():
            match length:
                case Name(name) | Operation("+", (Name(name), _)):
                    yield name


def uses_only_static_fields(method: Helper) -> bool:
    """Whether it uses such a field of its class, and no field or method of its object."""
    owner, summary = method.owner, method.code.summary()
    fields = [heading for name, heading in owner.fields.items() if name in summary.mentions]
    own_calls = summary.calls - {invocation.name for invocation in summary.invocations}
    are_static = {heading.is_static for heading in fields}
    return are_static == {True} and own_calls.isdisjoint(owner.helpers)
