"""The `strip-casts` pass."""

from dataclasses import dataclass

from grammars.models.model import Parameter
from grammars.semantics.constants import convert, fold, widens
from grammars.tree import (
    OBJECT,
    UNBOXED,
    Call,
    Cast,
    Expression,
    Literal,
    New,
    Type,
    rewrite,
    variables,
)
from passes.core.candidate import Candidate
from passes.core.contract import Pass
from passes.core.spelling import call_to, uncast


@dataclass(frozen=True)
class StripCasts(Pass):
    """Remove casts and fold constants, keeping each call's overload."""

    name = "strip-casts"

    def apply(self, candidate: Candidate) -> Candidate:
        def strip(node: Expression) -> Expression:
            if not isinstance(node, (Call, New)) or not (method := candidate.method_of(node)):
                return node
            arguments = map(_bare, node.arguments, method.parameters)
            bare = call_to(candidate.model, method, None, arguments, candidate.types)
            return node._replace(arguments=bare.arguments)

        return candidate.with_statements(rewrite(s, strip) for s in candidate.statements)


def _bare(argument: Expression, parameter: Parameter) -> Expression:
    if constant := fold(argument):
        return _widened(constant, parameter.type)
    # The cast on a variable or a result may be what makes the call compile.
    is_needed = isinstance(argument, Cast) and argument.type != OBJECT and variables(argument)
    return argument if is_needed else uncast(argument)


def _widened(constant: Literal, wanted: Type) -> Literal:
    """`'a'` passed as an `int` is 97."""
    primitive = wanted.name if wanted.is_primitive else UNBOXED.get(wanted.name, "")
    return (convert(constant, primitive) if widens(constant.type, primitive) else None) or constant
