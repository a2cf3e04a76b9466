"""Java's conversions between types (JLS chapter 5), as far as the types are known."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType

from grammars.tree import BOXES, OBJECT, STRING, Type

NULL_TYPE = Type("null")
SOME_CLASS = Type("?")
"""A type of which it is only known that it is no primitive, such as a type variable."""
FUNCTION = Type("->")
"""Stands for the type of a lambda, which has none of its own."""

Ancestry = Mapping[str, frozenset[str]]
"""For each class whose source is in sight, the names of all its supertypes."""
NO_ANCESTRY: Ancestry = MappingProxyType({})

_WIDER = {
    "byte": "short",
    "short": "int",
    "char": "int",
    "int": "long",
    "long": "float",
    "float": "double",
}

_NUMBERS = ("Byte", "Short", "Integer", "Long", "Float", "Double")
_DIRECT_SUPERTYPES = {
    **{f"java.lang.{name}": ("java.lang.Number", "java.lang.Comparable") for name in _NUMBERS},
    "java.lang.Boolean": ("java.lang.Comparable", "java.io.Serializable"),
    "java.lang.Character": ("java.lang.Comparable", "java.io.Serializable"),
    "java.lang.String": ("java.lang.CharSequence", "java.lang.Comparable", "java.io.Serializable"),
    "java.lang.Number": ("java.io.Serializable",),
    "java.lang.CharSequence": (),
    "java.lang.Comparable": (),
    "java.lang.Iterable": (),
    "java.io.Serializable": (),
    "java.util.Collection": ("java.lang.Iterable",),
    "java.util.List": ("java.util.Collection",),
    "java.util.Set": ("java.util.Collection",),
    "java.util.Queue": ("java.util.Collection",),
    "java.util.Deque": ("java.util.Queue",),
    "java.util.SortedSet": ("java.util.Set",),
    "java.util.NavigableSet": ("java.util.SortedSet",),
    "java.util.Map": (),
    "java.util.SortedMap": ("java.util.Map",),
    "java.util.NavigableMap": ("java.util.SortedMap",),
    "java.util.Iterator": (),
    "java.util.Comparator": (),
    "java.util.ArrayDeque": ("java.util.Deque", "java.io.Serializable"),
    "java.util.ArrayList": ("java.util.List", "java.io.Serializable"),
    "java.util.LinkedList": ("java.util.List", "java.util.Deque", "java.io.Serializable"),
    "java.util.Vector": ("java.util.List", "java.io.Serializable"),
    "java.util.Stack": ("java.util.Vector",),
    "java.util.PriorityQueue": ("java.util.Queue", "java.io.Serializable"),
    "java.util.HashSet": ("java.util.Set", "java.io.Serializable"),
    "java.util.LinkedHashSet": ("java.util.HashSet",),
    "java.util.TreeSet": ("java.util.NavigableSet", "java.io.Serializable"),
    "java.util.HashMap": ("java.util.Map", "java.io.Serializable"),
    "java.util.Hashtable": ("java.util.Map", "java.io.Serializable"),
    "java.util.LinkedHashMap": ("java.util.HashMap",),
    "java.util.TreeMap": ("java.util.NavigableMap", "java.io.Serializable"),
}
"""Between two of these types, the table has every relation."""
_OF_ARRAYS = (OBJECT.name, "java.lang.Cloneable", "java.io.Serializable")


def widens(narrow: str, wide: str) -> bool:
    """Whether one primitive type converts to the other without a cast."""
    return narrow == wide or (narrow in _WIDER and widens(_WIDER[narrow], wide))


def promoted(operands: Iterable[Type | None]) -> Type | None:
    """The type in which an operator computes with numbers of these types."""
    primitives = {operand.unboxed if operand else "" for operand in operands}
    if primitives & {"", "boolean"}:
        return None
    return Type(next((wide for wide in ("double", "float", "long") if wide in primitives), "int"))


def boxed(type: Type) -> Type:
    return Type(BOXES[type.name]) if type.is_primitive else type


def is_in_jdk(name: str) -> bool:
    return name.startswith(("java.", "javax."))


def is_subtype(given: Type | None, wanted: Type, ancestry: Ancestry = NO_ANCESTRY) -> bool | None:
    """Whether a `given` value can be passed as `wanted` without boxing or unboxing."""
    if given is None:
        return None
    if given.is_primitive or wanted.is_primitive:
        return given.is_primitive and wanted.is_primitive and widens(given.name, wanted.name)
    if given == FUNCTION:
        return False if wanted.dimensions or wanted in (OBJECT, STRING) else None
    if given == NULL_TYPE or wanted == OBJECT:
        return True
    if SOME_CLASS in (given, wanted):
        return None
    if given.dimensions and wanted.dimensions:
        cell, wanted_cell = given.component, wanted.component
        return cell == wanted_cell if cell.is_primitive else is_subtype(cell, wanted_cell, ancestry)
    if given.dimensions or wanted.dimensions:
        return not wanted.dimensions and wanted.name in _OF_ARRAYS
    return _is_subclass(given.name, wanted.name, ancestry) and _arguments_agree(given, wanted)


def is_assignable(
    given: Type | None, wanted: Type, ancestry: Ancestry = NO_ANCESTRY
) -> bool | None:
    """Like `is_subtype`, but with boxing and unboxing."""
    if given is None or given.is_primitive == wanted.is_primitive:
        return is_subtype(given, wanted, ancestry)
    if given.is_primitive:
        return is_subtype(boxed(given), wanted, ancestry)
    return None if given == SOME_CLASS else widens(given.unboxed, wanted.name)


def _is_subclass(given: str, wanted: str, ancestry: Ancestry = NO_ANCESTRY) -> bool | None:
    if given == wanted or wanted in ancestry.get(given, ()):
        return True
    if given in ancestry:
        answers = {_is_subclass(above, wanted) for above in ancestry[given] - ancestry.keys()}
        return True if True in answers else None if None in answers else False
    if is_in_jdk(given) and not is_in_jdk(wanted):
        return False
    if any(_is_subclass(above, wanted) for above in _DIRECT_SUPERTYPES.get(given, ())):
        return True
    is_final = wanted == STRING.name or wanted in BOXES.values()
    are_listed = given in _DIRECT_SUPERTYPES and (
        wanted in _DIRECT_SUPERTYPES or wanted.startswith("java.util.function.")
    )
    return False if is_final or are_listed or given == OBJECT.name else None


def _arguments_agree(given: Type, wanted: Type) -> bool | None:
    is_open = all(argument == SOME_CLASS for argument in wanted.arguments)
    return True if is_open or given.arguments == wanted.arguments else None
