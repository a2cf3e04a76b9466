"""What an expression's text alone tells: its constant value and its static type."""

import math
import operator
from collections.abc import Mapping
from functools import lru_cache

from grammars.syntax.literals import BITS, floating, integral
from grammars.tree import (
    BOXES,
    CACHE_SIZE,
    INT,
    OBJECT,
    STRING,
    UNBOXED,
    Call,
    Cast,
    Expression,
    Field,
    Group,
    Literal,
    Name,
    New,
    Operation,
    Placeholder,
    Type,
)

Types = Mapping[str | Expression, Type]
"""The static types of variables by name, and of such calls as have been resolved."""

INTEGER_SUPERTYPES = ("Object", "Number", "Comparable", "Serializable", "Integer")

_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_WIDER = {"byte": "short", "short": "int", "char": "int", "int": "long", "long": "float"}
_WIDER |= {"float": "double"}
_FIELDS = {
    ("java.lang.Integer", "MAX_VALUE"): Literal(2**31 - 1),
    ("java.lang.Integer", "MIN_VALUE"): Literal(-(2**31)),
    ("java.lang.Boolean", "TRUE"): Literal(1, "boolean"),
    ("java.lang.Boolean", "FALSE"): Literal(0, "boolean"),
}


@lru_cache(CACHE_SIZE)
def fold(expression: Expression) -> Literal | None:
    """The constant that `expression` always has, boxed or not; `None` if there is none."""
    match expression:
        case Literal():
            return expression
        case Cast(type, value) if inner := fold(value):
            return convert(inner, type.name) if type.is_primitive else inner
        case Operation(symbol, operands):
            constants = [constant for operand in operands if (constant := fold(operand))]
            return calculate(symbol, constants) if len(constants) == len(operands) else None
        case New(Type(box, (), 0), (value,)) | Call(Type(box), "valueOf", (value,)):
            inner = fold(value)
            if inner and box == STRING.name:
                return inner if inner.type == "String" else None
            return convert(inner, UNBOXED[box]) if inner and box in UNBOXED else None
        case Field(Type(owner), name):
            return _FIELDS.get((owner, name))
    return None


def convert(constant: Literal, primitive: str) -> Literal | None:
    """`constant` cast to a primitive type; `None` if Java does not allow it."""
    if constant.type == primitive:
        return constant
    if constant.value is None or {constant.type, primitive} & {"String", "boolean"}:
        return None
    if primitive not in BITS:
        return floating(float(constant.value), primitive)
    if isinstance(constant.value, int):
        return integral(constant.value, primitive)
    number, limit = float(constant.value), 2 ** (63 if primitive == "long" else 31)
    return integral(
        0 if math.isnan(number) else int(max(-limit, min(limit - 1, number))), primitive
    )


def calculate(symbol: str, operands: list[Literal]) -> Literal | None:
    """The result of an operator on constants, for the operators that tests use on values."""
    match symbol, operands:
        case "+" | "-", [Literal(int(value), type)] if type in BITS:
            return integral(-value if symbol == "-" else value, "long" if type == "long" else "int")
        case "+" | "-", [Literal(str(text), "float" | "double" as type)]:
            return floating(-float(text) if symbol == "-" else float(text), type)
        case "+", [Literal(str(left), "String"), Literal(str(right), "String")]:
            return Literal(left + right, "String") if len(left + right) < 10_000 else None
        case _, [Literal(int(a), a_type), Literal(int(b), b_type)] if {a_type, b_type} <= set(BITS):
            type = "long" if "long" in (a_type, b_type) else "int"
            if symbol in _ARITHMETIC:
                return integral(_ARITHMETIC[symbol](a, b), type)
            if symbol in ("/", "%") and b:
                quotient = abs(a) // abs(b) * (1 if a * b > 0 else -1)
                return integral(quotient if symbol == "/" else a - b * quotient, type)
    return None


def static_type(expression: Expression, types: Types) -> Type | None:
    """The type that the compiler gives `expression`; `None` where that is not known."""
    match expression:
        case Cast() | New() | Group():
            return expression.type
        case Literal():
            return STRING if expression.type == "String" else Type(expression.type)
        case Name():
            return types.get(expression.id)
        case Placeholder():
            return OBJECT
        case Operation("[]", (array, _)):
            type = static_type(array, types)
            return type.component if type and type.dimensions else None
        case Call(Type(box), "valueOf", _) if box in UNBOXED:
            return Type(box)
        case Call(Type("java.util.Arrays"), "asList", _) | Call(Type("java.util.List"), "of", _):
            return Type("java.util.List")
        case Field(_, "length"):
            return INT
    if constant := fold(expression):
        return static_type(constant, types)
    if isinstance(expression, Operation) and expression.operator in "+-*/%":
        operands = {static_type(operand, types) for operand in expression.operands}
        return INT if operands <= {INT, Type(BOXES["int"])} else None
    return types.get(expression)


def widens(narrow: str, wide: str) -> bool:
    """Whether one primitive type converts to the other without a cast."""
    return narrow == wide or (narrow in _WIDER and widens(_WIDER[narrow], wide))


def numbered(number: int, type: Type) -> Literal | None:
    """A constant of `type` that differs for each `number`; `None` if the type has none such."""
    if type.dimensions:
        return None
    if type.name in (STRING.name, "java.lang.CharSequence"):
        return Literal(f"s{number}", "String")
    if type.name.startswith("java.") and type.simple_name in INTEGER_SUPERTYPES:
        return Literal(number)
    primitive = type.unboxed
    if not primitive or (primitive == "byte" and number > 127):
        return None
    return convert(Literal(number + ord("A") if primitive == "char" else number), primitive)
