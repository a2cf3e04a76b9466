"""What an expression's text alone tells: its constant value."""

import math
import operator
import struct
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from grammars.syntax.literals import BITS, floating, integral, write
from grammars.tree import (
    CACHE_SIZE,
    CLASS,
    FALSE,
    NULL,
    STRING,
    TRUE,
    UNBOXED,
    Call,
    Cast,
    Expression,
    Field,
    Literal,
    New,
    Operation,
    Type,
)

INTEGER_SUPERTYPES = ("Object", "Number", "Comparable", "Serializable", "Integer")

_Operators = dict[tuple[str, int], Callable[..., Any]]
"""By symbol and number of operands."""

_ARITHMETIC: _Operators = {("+", 1): operator.pos, ("-", 1): operator.neg}
_ARITHMETIC |= {("+", 2): operator.add, ("-", 2): operator.sub, ("*", 2): operator.mul}
_BITWISE: _Operators = {("&", 2): operator.and_, ("|", 2): operator.or_, ("^", 2): operator.xor}
_LOGIC: _Operators = {**_BITWISE, ("!", 1): operator.not_, ("&&", 2): operator.and_}
_LOGIC |= {("||", 2): operator.or_, ("==", 2): operator.eq, ("!=", 2): operator.ne}
_BITWISE |= {("~", 1): operator.invert}
_COMPARISONS: dict[str, Callable[..., bool]] = {"==": operator.eq, "!=": operator.ne}
_COMPARISONS |= {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_FIELDS = {
    ("java.lang.Integer", "MAX_VALUE"): Literal(2**31 - 1),
    ("java.lang.Integer", "MIN_VALUE"): Literal(-(2**31)),
    ("java.lang.Long", "MAX_VALUE"): Literal(2**63 - 1, "long"),
    ("java.lang.Long", "MIN_VALUE"): Literal(-(2**63), "long"),
    ("java.lang.Boolean", "TRUE"): TRUE,
    ("java.lang.Boolean", "FALSE"): FALSE,
}


@lru_cache(CACHE_SIZE)
def fold(expression: Expression) -> Literal | None:
    """The constant that `expression` always has, boxed or not; `None` if there is none."""
    match expression:
        case Literal():
            return expression
        case Cast(type, value) if inner := fold(value):
            return convert(inner, type.name) if type.is_primitive else inner
        case Operation("==" | "!=", operands) if all(map(_is_boxed, operands)):
            return None  # It asks whether they are one object.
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


def default_value(type: Type) -> Literal:
    """What a field or a cell holds before it is assigned."""
    if not type.is_primitive:
        return NULL
    return convert(Literal(0), type.name) or FALSE


def _is_boxed(constant: Expression) -> bool:
    if isinstance(constant, Cast):
        return not constant.type.is_primitive
    return isinstance(constant, (New, Call))


def convert(constant: Literal, primitive: str) -> Literal | None:
    """`constant` cast to a primitive type; `None` if Java does not allow it."""
    if constant.type == primitive:
        return constant
    if constant.value is None or {constant.type, primitive} & {"String", "boolean"}:
        return None
    if primitive not in BITS:
        return floating(float(_number(constant)), primitive)
    if isinstance(constant.value, int):
        return integral(constant.value, primitive)
    number, limit = _number(constant), 2 ** (63 if primitive == "long" else 31)
    return integral(
        0 if math.isnan(number) else int(max(-limit, min(limit - 1, number))), primitive
    )


def calculate(symbol: str, operands: list[Literal]) -> Literal | None:
    """The result of an operator on constants; `None` if it throws, or is not worked out."""
    types = {operand.type for operand in operands}
    if "String" in types:
        return _concatenated(operands) if symbol == "+" and len(operands) == 2 else None
    if types == {"boolean"}:
        decide = _LOGIC.get((symbol, len(operands)))
        return decide and _boolean(decide(*(bool(operand.value) for operand in operands)))
    if types & {"boolean", "null"}:
        return None
    is_shift = symbol in ("<<", ">>", ">>>")
    deciding = {operands[0].type} if is_shift else types
    type = next((wide for wide in ("double", "float", "long") if wide in deciding), "int")
    numbers = [_number(convert(operand, type) or operand) for operand in operands]
    if symbol in _COMPARISONS:
        return _boolean(_COMPARISONS[symbol](*numbers))
    if type in BITS:
        whole = _on_integers(symbol, [int(number) for number in numbers], BITS[type])
        return None if whole is None else integral(whole, type)
    if symbol == "/":
        return floating(numbers[0] / numbers[1], type) if numbers[1] else None
    apply = _ARITHMETIC.get((symbol, len(numbers)))
    return apply and floating(apply(*numbers), type)


def _on_integers(symbol: str, numbers: list[int], bits: int) -> int | None:
    match symbol, numbers:
        case "/" | "%", [a, b] if b:
            quotient = abs(a) // abs(b) * (1 if a * b > 0 else -1)
            return quotient if symbol == "/" else a - b * quotient
        case "<<", [a, b]:
            return a << b % bits
        case ">>", [a, b]:
            return a >> b % bits
        case ">>>", [a, b]:
            return a % (1 << bits) >> b % bits
    apply = (_ARITHMETIC | _BITWISE).get((symbol, len(numbers)))
    return None if apply is None else int(apply(*numbers))


def _number(constant: Literal) -> float:
    """A `float` holds the shortest text that names it, which is not its exact value."""
    if isinstance(constant.value, int):
        return constant.value
    number = float(str(constant.value))
    return (
        float(struct.unpack("f", struct.pack("f", number))[0])
        if constant.type == "float"
        else number
    )


def _boolean(holds: object) -> Literal:
    return TRUE if holds else FALSE


def _concatenated(operands: list[Literal]) -> Literal | None:
    texts = [as_text(operand) for operand in operands]
    text = "".join(filter(None, texts))
    return Literal(text, "String") if None not in texts and len(text) < 10_000 else None


def as_text(constant: Literal) -> str | None:
    """What `String.valueOf` gives; `None` where Java writes an exponent."""
    match constant:
        case Literal(int(code), "char"):
            return chr(code)
        case Literal(_, "boolean" | "null"):
            return write(constant)
        case Literal(str(text), "float" | "double") if float(text):
            return text if 1e-3 <= abs(float(text)) < 1e7 else None
    return str(constant.value)


def resembling(sample: Expression, number: int) -> Expression:
    """A value like `sample` that differs for each `number`."""
    match sample:
        case Literal(str(text), "String") if text.isalpha() or not text:
            letters = "s" + "".join(chr(ord("a") + int(digit)) for digit in str(number))
            return Literal(letters.upper() if text.isupper() else letters, "String")
        case Literal(_, type):
            return numbered(number, STRING if type == "String" else Type(type)) or sample
        case New(type, arguments):
            return New(type, tuple(resembling(argument, number) for argument in arguments))
    return sample


def class_literal(type: Type) -> Field | None:
    """The one value of a type such as `Class<Integer>` or `Class<? extends Integer>`."""
    if type.name != CLASS.name or type.dimensions or not type.arguments:
        return None
    [named] = type.arguments
    named = named.arguments[0] if named.name[0] == "?" and named.arguments else named
    return None if named.arguments or named.name[0] == "?" else Field(named, "class")


def numbered(number: int, type: Type) -> Literal | None:
    """A constant of `type` that differs for each `number`, as far as the type has so many."""
    if type.dimensions:
        return None
    if type.name in (STRING.name, "java.lang.CharSequence"):
        return Literal(f"s{number}", "String")
    if type.name.startswith("java.") and type.simple_name in INTEGER_SUPERTYPES:
        return Literal(number)
    primitive = type.unboxed
    if primitive == "boolean":
        return TRUE if number % 2 else FALSE
    if not primitive:
        return None
    if primitive == "char":  # Past `z`, the next letters that can be seen are from U+0100 on.
        number += ord("A") if number <= ord("z") - ord("A") else 0x100
    return convert(Literal(number), primitive)
