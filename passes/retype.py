"""The `retype` pass."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count

from grammars.models.model import Method, Model, cell_types
from grammars.semantics.constants import fold
from grammars.semantics.operations import rank
from grammars.tree import (
    NULL,
    Call,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Group,
    Literal,
    New,
    Statement,
    Type,
    with_value,
)
from passes.core.candidate import Candidate
from passes.core.contract import Pass
from passes.core.filling import FIRST_FRESH
from passes.core.spelling import call_to, uncast

Numbering = Callable[[Expression], Expression]


@dataclass(frozen=True)
class Retype(Pass):
    """Make type parameters and values Integer, keeping which values are equal."""

    name = "retype"

    def apply(self, candidate: Candidate) -> Candidate:
        values: list[Expression] = []

        def collect(value: Expression) -> Expression:
            values.append(value)
            return value

        for statement in candidate.statements:
            _retyped(candidate, statement, collect)
        numbers = _integers(values, in_order=candidate.model.shape.order == "sorted")
        return candidate.with_statements(
            _retyped(candidate, statement, numbers.__getitem__)
            for statement in candidate.statements
        )


def _integers(values: list[Expression], in_order: bool) -> dict[Expression, Expression]:
    """An int keeps its value. Any other value gets an integer that nothing else has."""
    numbers: dict[Expression, Expression] = {
        value: value for value in values if isinstance(value, Literal) and value.type == "int"
    }
    others = [value for value in dict.fromkeys(values) if value not in numbers]
    if in_order:  # A range such as subSet("a", "b") must not turn around.
        others.sort(key=lambda v: rank(v) if isinstance(v, Literal) and v != NULL else ("", 0))
    unused = (Literal(n) for n in count(FIRST_FRESH) if Literal(n) not in numbers)
    return numbers | dict(zip(others, unused, strict=False))


def _retyped(candidate: Candidate, statement: Statement, number: Numbering) -> Statement:
    model = candidate.model
    if not isinstance(statement, (Declare, Evaluate)):
        return statement
    node = statement.value
    if not isinstance(node, (Call, New)) or not (method := candidate.method_of(node)):
        return statement
    arguments = [
        _argument(model, argument, parameter.type, number)
        for argument, parameter in zip(node.arguments, method.parameters, strict=True)
    ]
    receiver = node.receiver if isinstance(node, Call) and not method.owner else None
    assert not isinstance(receiver, Type)
    changed = with_value(statement, call_to(model, method, receiver, arguments, candidate.types))
    if isinstance(changed, Declare):
        return changed._replace(type=_result_type(model, method))
    return changed


def _result_type(model: Model, method: Method) -> Type:
    return model.type if method.owner else model.concrete(method.result)


def _argument(model: Model, argument: Expression, wanted: Type, number: Numbering) -> Expression:
    value = uncast(argument)
    if isinstance(value, Group) and not model.takes_anything(wanted):
        key_type, value_type = cell_types(wanted)
        keys = value.keys and tuple([_argument(model, k, key_type, number) for k in value.keys])
        values = tuple([_argument(model, v, value_type, number) for v in value.values])
        return Group(model.stored(wanted), values, keys)
    if not model.takes_anything(wanted):
        return argument
    integer = number(fold(value) or value)
    return Cast(model.stored(wanted), integer) if isinstance(argument, Cast) else integer
