"""The type that the compiler gives an expression (JLS chapter 15)."""

from collections.abc import Mapping
from typing import Protocol

from grammars.static_types import library
from grammars.static_types.conversions import FUNCTION, NULL_TYPE, SOME_CLASS, boxed, promoted
from grammars.syntax.constants import convert, fold
from grammars.tree import (
    BOOLEAN,
    INFERRED,
    INT,
    OBJECT,
    STRING,
    Call,
    Callback,
    Cast,
    Expression,
    Field,
    Group,
    Lambda,
    Literal,
    Name,
    New,
    Operation,
    Placeholder,
    Type,
    has_call,
    is_assignment,
)

Types = Mapping[str | Expression, Type]
"""The static types of variables by name, and of such calls as have been resolved."""

_TESTS = ("==", "!=", "<", "<=", ">", ">=", "&&", "||", "!")
_SHIFTS = ("<<", ">>", ">>>")


class Declarations(Protocol):
    """What is declared around an expression. `Types` will do."""

    def get(self, key: str | Expression, /) -> Type | None:
        """The type of a variable by its name, or that of a field or a call."""


def static_type(expression: Expression, types: Declarations) -> Type | None:
    """`None` where it is not known."""
    match expression:
        case Cast() | New() | Group() | Callback():
            return expression.type
        case Literal():
            return STRING if expression.type == "String" else Type(expression.type)
        case Name():
            declared = types.get(expression.id)
            return None if declared == INFERRED else declared
        case Lambda():
            return FUNCTION
        case Placeholder():
            return OBJECT
        case Operation():
            return _of_operation(expression, types)
        case Field():
            return types.get(expression) or library.field_type(expression)
    return types.get(expression) or _of_library_call(expression, types)


def receiver_type(call: Call, types: Declarations) -> Type | None:
    """`None` also for a call that has no receiver."""
    if call.receiver is None or isinstance(call.receiver, Type):
        return None
    return static_type(call.receiver, types)


def _of_library_call(call: Call, types: Declarations) -> Type | None:
    if isinstance(call.receiver, Type):
        arguments = (static_type(argument, types) for argument in call.arguments)
        return library.static_result(call.receiver, call.name, arguments)
    return library.result(receiver_type(call, types), call.name)


def _of_operation(node: Operation, types: Declarations) -> Type | None:
    if node.operator in _TESTS:
        return BOOLEAN
    operands = [static_type(operand, types) for operand in node.operands]
    first = operands[0]
    if is_assignment(node):
        return first
    match node.operator:
        case "?:":
            return _of_conditional(node, operands[1], operands[2])
        case "[]":
            return first.component if first and first.dimensions else None
        case "+" if STRING in operands:
            return STRING
        case "&" | "|" | "^" if first and first.unboxed == "boolean":
            return BOOLEAN
    return promoted(operands[:1] if node.operator in _SHIFTS else operands)


def _of_conditional(node: Operation, then: Type | None, otherwise: Type | None) -> Type | None:
    """JLS 15.25: between two numbers it unboxes and converts, and else it boxes."""
    if then is None or otherwise is None:
        known = then or otherwise
        is_object = known is not None and known != SOME_CLASS and not known.unboxed
        return SOME_CLASS if is_object else None
    if then == otherwise:
        return then
    if NULL_TYPE in (then, otherwise):
        return boxed(otherwise if then == NULL_TYPE else then)
    primitives = {then.unboxed, otherwise.unboxed}
    if SOME_CLASS in (then, otherwise) and primitives != {""}:
        return None
    if "" in primitives or (len(primitives) == 2 and "boolean" in primitives):
        return SOME_CLASS
    if len(primitives) == 1:
        return Type(primitives.pop())
    if primitives == {"byte", "short"}:
        return Type("short")
    if narrow := primitives & {"byte", "short", "char"}:
        for type, operand in (then, node.operands[1]), (otherwise, node.operands[2]):
            if type == INT:
                return _with_int(narrow.pop(), operand)
    return promoted((then, otherwise))


def _with_int(narrow: str, operand: Expression) -> Type | None:
    """A constant that fits takes the narrow type. A variable may be such a constant."""
    if has_call(operand):
        return INT
    if (constant := fold(operand)) is None:
        return None
    narrowed = convert(constant, narrow)
    return Type(narrow) if narrowed and narrowed.value == constant.value else INT
