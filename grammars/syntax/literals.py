"""The text of Java literals, read and written."""

import math
import re
import struct

from grammars.tree import BOXES, Field, Literal, Type

BITS = {"byte": 8, "short": 16, "char": 16, "int": 32, "long": 64}

_ESCAPE = re.compile(r"\\(u+[0-9a-fA-F]{4}|[0-3][0-7]{0,2}|[4-7][0-7]?|.)", re.DOTALL)
_UNESCAPED = {"b": "\b", "t": "\t", "n": "\n", "f": "\f", "r": "\r", "s": " ", "\n": ""}
_ESCAPED = {"\b": "\\b", "\t": "\\t", "\n": "\\n", "\f": "\\f", "\r": "\\r", "\\": "\\\\"}
_WHITE = (
    " \t\v\f\x1c\x1d\x1e\x1f\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a"
    "\u2028\u2029\u205f\u3000"
)
"""What Java strips from the lines of a text block. Python would strip non-breaking spaces too."""
_SPECIAL_FLOATS = {"nan": "NaN", "inf": "POSITIVE_INFINITY", "-inf": "NEGATIVE_INFINITY"}


def integral(value: int, type: str) -> Literal:
    """`value` as an integral type holds it, wrapped around as Java does."""
    bits = BITS[type]
    lowest = 0 if type == "char" else -(1 << bits - 1)
    return Literal((value - lowest) % (1 << bits) + lowest, type)


def floating(value: float, type: str) -> Literal:
    """`value` as a `float` or `double` holds it."""
    if type == "double" or not math.isfinite(value):
        return Literal(repr(value), type)
    if abs(value) > 3.4028235677973366e38:
        return Literal(repr(math.copysign(math.inf, value)), type)
    single = struct.pack("f", value)
    exact = struct.unpack("f", single)[0]
    rounded = (float(f"{exact:.{digits}g}") for digits in range(1, 10))
    shortest = next(r for r in rounded if abs(r) < 3.4028236e38 and struct.pack("f", r) == single)
    return Literal(repr(shortest), type)


def read_integer(text: str) -> Literal:
    digits = text.replace("_", "").lower()
    type = "long" if digits.endswith("l") else "int"
    digits = digits.removesuffix("l")[:70]
    is_octal = len(digits) > 1 and digits[0] == "0" and digits.isdigit()
    return integral(int(digits, 8 if is_octal else 0), type)


def read_float(text: str) -> Literal:
    digits = text.replace("_", "").lower()
    type = "float" if digits.endswith("f") else "double"
    digits = digits.rstrip("fd")
    return floating(float.fromhex(digits) if digits.startswith("0x") else float(digits), type)


def read_character(text: str) -> Literal:
    return Literal(ord(_unescape(text[1:-1])[0]), "char")


def read_string(text: str) -> Literal:
    if not text.startswith('"""'):
        return Literal(_unescape(text[1:-1]), "String")
    lines = text[3:-3].split("\n")[1:] or [""]
    counted = [line for line in lines[:-1] if line.strip(_WHITE)] + lines[-1:]
    margin = min(len(line) - len(line.lstrip(_WHITE)) for line in counted)
    return Literal(_unescape("\n".join(line[margin:].rstrip(_WHITE) for line in lines)), "String")


def _unescape(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        code = match[1]
        if len(code) > 4:
            return chr(int(code[-4:], 16))
        return chr(int(code, 8)) if code[0] in "01234567" else _UNESCAPED.get(code, code)

    return _ESCAPE.sub(character, text)


def named_constant(literal: Literal) -> Field | None:
    """The field for NaN or an infinity, which have no literal."""
    if literal.type in ("float", "double") and literal.value in _SPECIAL_FLOATS:
        return Field(Type(BOXES[literal.type]), _SPECIAL_FLOATS[str(literal.value)])
    return None


def write(literal: Literal) -> str:
    """Java text in ASCII, for one that is no `named_constant`."""
    value, type = literal
    match type:
        case "int":
            return str(value)
        case "null":
            return "null"
        case "boolean":
            return "true" if value else "false"
        case "long":
            return f"{value}L"
        case "String":
            return _quoted(str(value), '"')
        case "char":
            return _quoted(chr(int(value or 0)), "'")
        case "float" | "double":
            return f"{value}{type[0]}"
    return f"({type}) {value}"


def _quoted(text: str, quote: str) -> str:
    def escaped(character: str) -> str:
        if character == quote:
            return "\\" + quote
        if character in _ESCAPED or " " <= character <= "~":
            return _ESCAPED.get(character, character)
        units = character.encode("utf-16-be", "surrogatepass").hex()
        return "".join(f"\\u{units[at : at + 4]}" for at in range(0, len(units), 4))

    return quote + "".join(map(escaped, text)) + quote


def is_natural(constant: Literal) -> bool:
    """Whether it is a boolean, or an `int` that is written without a sign."""
    is_unsigned = isinstance(constant.value, int) and constant.value >= 0
    return is_unsigned and constant.type in ("int", "boolean")
