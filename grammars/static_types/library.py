"""The types of the library fields and methods that tests often use."""

from collections.abc import Iterable

from grammars.static_types.conversions import SOME_CLASS, promoted
from grammars.syntax.constants import fold
from grammars.tree import BOOLEAN, COMPARATOR, INT, INTEGER, OBJECT, STRING, UNBOXED, Field, Type

INT_STREAM, STREAM = Type("java.util.stream.IntStream"), Type("java.util.stream.Stream")
_LIST = Type("java.util.List")

_OF_ANY_CLASS = {
    **dict.fromkeys(("nextInt", "intValue", "hashCode"), INT),
    **dict.fromkeys(("nextLong", "longValue"), Type("long")),
    **dict.fromkeys(("nextDouble", "doubleValue"), Type("double")),
    **dict.fromkeys(("getCurrentRepetition", "getTotalRepetitions"), INT),
    "toString": STRING,
}
_OF_THE_JDK = {"size": INT, "length": INT, "isEmpty": BOOLEAN, "equals": BOOLEAN}
_OF_STRINGS = {"charAt": Type("char"), "toCharArray": Type("char", (), 1)}
_OF_COLLECTIONS = {
    **dict.fromkeys(("emptyList", "singletonList", "nCopies", "EMPTY_LIST"), _LIST),
    **dict.fromkeys(("emptySet", "singleton", "EMPTY_SET"), Type("java.util.Set")),
    **dict.fromkeys(("emptyMap", "singletonMap", "EMPTY_MAP"), Type("java.util.Map")),
    "reverseOrder": COMPARATOR,
}


def field_type(node: Field) -> Type | None:
    match node:
        case Field(Type("java.lang.Boolean") as box, "TRUE" | "FALSE"):
            return box
        case Field(Type("java.util.Collections"), name):
            return _OF_COLLECTIONS.get(name)
        case Field(_, "length"):
            return INT
    constant = fold(node)
    return constant and Type(constant.type)


def static_result(owner: Type, name: str, arguments: Iterable[Type | None]) -> Type | None:
    match owner.name, name:
        case box, "valueOf" if box in UNBOXED or box == STRING.name:
            return owner
        case "java.lang.Math", "min" | "max" | "abs":
            return promoted(arguments)
        case ("java.util.Arrays", "asList") | ("java.util.List", "of"):
            return _LIST
        case "java.util.Arrays", "stream":
            return _stream_over(next(iter(arguments), None))
        case INT_STREAM.name | STREAM.name, "of" | "range" | "rangeClosed":
            return owner
        case "java.util.Collections", _:
            return _OF_COLLECTIONS.get(name)
        case COMPARATOR.name, _:
            return owner
    return _OF_ANY_CLASS.get(name)


def result(owner: Type | None, name: str) -> Type | None:
    """Of a method that is not static."""
    if owner is None or not owner.name.startswith("java.") or name in _OF_ANY_CLASS:
        return _OF_ANY_CLASS.get(name)
    match owner.name, name:
        case STRING.name, _ if name in _OF_STRINGS:
            return _OF_STRINGS[name]
        case INT_STREAM.name, "boxed":
            return STREAM._replace(arguments=(INTEGER,))
        case _LIST.name, "get":
            return element_type(owner)
        case _LIST.name, "toArray":
            return Type(OBJECT.name, (), 1)
        case _LIST.name, "subList":
            return owner
        case _, "stream" if not owner.name.endswith("BitSet"):
            return STREAM._replace(arguments=owner.arguments)
    return _OF_THE_JDK.get(name)


def element_type(source: Type) -> Type | None:
    """What iterating over an array, or a collection or stream of the JDK, gives."""
    if source.dimensions:
        return source.component
    if source == INT_STREAM:
        return INT
    if not source.name.startswith("java.") or len(source.arguments) != 1:
        return None
    return SOME_CLASS if source.arguments[0].name.startswith("?") else source.arguments[0]


def _stream_over(array: Type | None) -> Type | None:
    if array is None or not array.dimensions:
        return None
    if array.component.is_primitive:
        return INT_STREAM if array.component == INT else None
    return STREAM._replace(arguments=(array.component,))
