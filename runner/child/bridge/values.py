"""The arguments of a Java `Move` as the values that models compute with, and boxed constants."""

from functools import lru_cache
from typing import Any, TypeAlias

from jpype import JArray, JChar, JClass, JObject, JString

from grammars.models.values import Contents, Shape, constant_of
from grammars.syntax.literals import floating
from grammars.tree import BOXES, NULL, Field, Literal, New, Type
from runner.child.bridge.java import Constructed, Group, Move, Order
from runner.child.bridge.loading import find_class

Argument: TypeAlias = int | Literal | Field | New | Contents | JObject
"""What models have no value for, such as a callback, stays the Java object that makes it."""

Objects = JArray(JObject)
_BOXES = {primitive: JClass(box) for primitive, box in BOXES.items()}
_PRIMITIVES = {box: primitive for primitive, box in _BOXES.items()}
_Enum = JClass("java.lang.Enum")


def constant(value: Any) -> int | Literal | Field | None:
    """`None` unless the Java object is a box, a string, an enum's constant or null."""
    primitive = _PRIMITIVES.get(type(value))
    if primitive == "int":
        return int(value)
    if primitive in ("float", "double"):
        return floating(float(value), primitive)
    if primitive:
        return Literal(int(value.hashCode() if primitive == "char" else value), primitive)
    if isinstance(value, JString):
        return Literal(text_of(value), "String")
    if isinstance(value, _Enum) and not isinstance(value, Order):
        return Field(Type(str(value.getDeclaringClass().getCanonicalName())), str(value.name()))
    return NULL if value is None else None


def text_of(value: object) -> str:
    """What `String.valueOf` gives."""
    string = JClass("java.util.Objects").toString(value)
    try:
        return str(string)
    except UnicodeError:  # Half of a surrogate pair.
        return "".join(map(chr, string.codePoints().toArray()))


def from_java(argument: Any) -> Argument:
    if isinstance(argument, Group):
        cells: Any = tuple(map(from_java, argument.cells()))
        if argument.isMap():
            return Contents(Shape(), cells[1::2], cells[::2])
        return Contents(Shape(), cells)
    if isinstance(argument, Constructed):
        creation = argument.creation()
        given: Any = tuple(constant_of(value) or value for value in arguments_of(creation))
        return New(Type(str(creation.operation().owner.raw().getCanonicalName())), given)
    return argument if (value := constant(argument)) is None else value


def arguments_of(move: Move) -> tuple[Argument, ...]:
    return tuple(map(from_java, move.arguments()))


@lru_cache(4096)
def boxed(value: int | Literal | Field) -> object:
    match value:
        case int():
            return _BOXES["int"].valueOf(value)
        case Field(owner, name):
            enum = find_class(str(owner[0]))
            assert enum is not None  # The constant has come from the JVM.
            return enum.getField(name).get(None)
        case Literal(None, _):
            return None
        case Literal(text, "String"):  # It may have half of a surrogate pair.
            units = memoryview(str(text).encode("utf-16", "surrogatepass")[2:]).cast("H")
            return JString(JArray(JChar)(units)).intern()
        case Literal(int(code), "char"):
            return _BOXES["char"].valueOf(JChar(chr(code)))
    text = str(bool(value.value) if value.type == "boolean" else value.value)
    text = text.replace("inf", "Infinity").replace("nan", "NaN")
    return _BOXES[value.type].valueOf(JString(text))
