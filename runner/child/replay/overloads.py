"""Which member a call in a suite means."""

from collections.abc import Sequence

from grammars.models.model import CONSTRUCTOR
from grammars.static_types.overloads import Signature, applicable_by_erasure
from grammars.tree import Type
from runner.child.bridge.java import Operation
from runner.child.bridge.loading import find_class, supertypes
from runner.child.bridge.members import erased


def chosen(
    members: Sequence[Operation], name: str, given: Sequence[Type | None]
) -> tuple[Operation, bool] | None:
    """With whether the last arguments go into an array; `None` unless it is sure."""
    named = [one for one in members if is_named(one, name)]
    classes = filter(None, (find_class(type.name) for type in given if type))
    ancestry = {
        erased(raw).name: frozenset(erased(parent).name for parent in supertypes(raw))
        for given_class in classes
        for raw in (given_class, *supertypes(given_class))
    }
    match applicable_by_erasure(list(map(_signature, named)), given, ancestry):
        case [(position, gathers)]:
            return named[position], gathers
    return None


def is_named(operation: Operation, name: str) -> bool:
    return name == (CONSTRUCTOR if operation.isConstructor() else str(operation.name()))


def _signature(operation: Operation) -> Signature:
    executable = operation.executable
    return Signature(tuple(map(erased, executable.getParameterTypes())), executable.isVarArgs())
