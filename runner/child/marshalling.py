"""Turn ESG's values into Java objects, and Java objects into values that can be compared."""

from collections.abc import Hashable, Iterator
from functools import cache, lru_cache
from itertools import islice
from typing import Any, NamedTuple, TypeAlias

from jpype import JArray, JChar, JClass, JInt, JProxy, JString

from grammars.models.values import Contents
from grammars.syntax.constants import numbered
from grammars.syntax.literals import floating
from grammars.tree import BOXES, NULL, UNBOXED, Field, Literal, New, Type
from runner.child.reflection import find_class

MOST_ITEMS = 1100
"""An iterator may never end."""


class Lambda(NamedTuple):
    """An object for a functional interface. The variants answer differently."""

    variant: int


class Sibling(NamedTuple):
    """An object of the class under examination, or of one like it, made anew for each call."""

    subject: Any
    recipe: tuple[Any, ...]


Argument: TypeAlias = int | Literal | Contents | New | Field | Lambda | Sibling
LAMBDAS = tuple(map(Lambda, range(3)))

_Integer, _Object = JClass("java.lang.Integer"), JClass("java.lang.Object")
_Array, _Entry = JClass("java.lang.reflect.Array"), JClass("java.util.Map$Entry")
Map, Iterable = JClass("java.util.Map"), JClass("java.lang.Iterable")
_Collection, _Iterator = JClass("java.util.Collection"), JClass("java.util.Iterator")
_Enumeration, _Stream = JClass("java.util.Enumeration"), JClass("java.util.stream.BaseStream")
_COLLECTION_CLASSES = (
    "ArrayList",
    "LinkedList",
    "LinkedHashSet",
    "TreeSet",
    "LinkedHashMap",
    "TreeMap",
)


def to_java(argument: Argument, java_class: Any = None) -> Any:
    match argument:
        case int() | Literal() | Field():
            return _constant(argument)
        case New():
            return _made(argument)
        case Sibling(subject, recipe):
            return subject.build(recipe)
        case Lambda(variant):
            return _proxy(java_class, variant)
    cells = [to_java(value) for value in argument.values]  # type: ignore[arg-type]
    if java_class.isArray():
        array = _Array.newInstance(java_class.getComponentType(), len(cells))
        for index, cell in enumerate(cells):
            _Array.set(array, index, cell)
        return array
    group = collection_class(java_class)()
    if argument.keys is None:
        for cell in cells:
            group.add(cell)
    for key, cell in zip(argument.keys or (), cells, strict=False):
        group.put(to_java(key), cell)  # type: ignore[arg-type]
    return group


@cache
def collection_class(java_class: Any) -> Any:
    """A JDK class whose objects can be passed as `java_class`; `None` if there is none."""
    classes = (JClass(f"java.util.{name}") for name in _COLLECTION_CLASSES)
    return next((c for c in classes if java_class.isAssignableFrom(c.class_)), None)


@lru_cache(4096)
def _constant(constant: int | Literal | Field) -> Any:
    match constant:
        case int():
            return _Integer.valueOf(JInt(constant))
        case Field(owner, name):
            return find_class(str(owner[0])).getField(name).get(None)
        case Literal(None, _):
            return None
        case Literal(text, "String"):
            return JString(text)
        case Literal(int(code), "char"):
            return JClass(BOXES["char"]).valueOf(JChar(chr(code)))
    text = str(bool(constant.value) if constant.type == "boolean" else constant.value)
    text = text.replace("inf", "Infinity").replace("nan", "NaN")
    return JClass(BOXES[constant.type]).valueOf(JString(text))


@lru_cache(4096)
def _made(new: New) -> Any:
    """One object for each expression, so that a value that is passed twice is the same twice."""
    plain = [
        a.value if a.type == "int" else to_java(a) for a in new.arguments if isinstance(a, Literal)
    ]
    return JClass(find_class(new.type.name))(*plain)


@cache
def abstract_method(java_class: Any) -> Any:
    """The one method that a functional interface leaves open; `None` for any other type."""
    methods = java_class.getMethods() if java_class.isInterface() else ()
    left = [m for m in methods if m.getModifiers() & 0x400 and m.getName() != "equals"]
    return left[0] if len(left) == 1 else None


@cache
def _proxy(java_class: Any, variant: int) -> Any:
    method = abstract_method(java_class)
    returns = str(method.getReturnType().getName())

    def answer(*arguments: Any) -> Any:
        if returns == "boolean":
            return variant != 1
        if returns == "int" and len(arguments) == 2:  # A comparator, one way or the other.
            first, second = (repr(render(argument)).zfill(20) for argument in arguments)
            return ((first > second) - (first < second)) * (-1 if variant else 1)
        if returns in BOXES:
            return _constant(numbered(variant, Type(returns)) or 0)
        if variant == 0 and method.getReturnType().isArray():
            return _Array.newInstance(method.getReturnType().getComponentType(), 0)
        return None if returns == "void" else (_Integer(777), None, JArray(_Integer)(0))[variant]

    proxy = JProxy(JClass(java_class), dict={str(method.getName()): answer})
    return _Object @ proxy


def items(group: Any) -> list[Any] | None:
    """The entries or elements of a map, collection, array, iterator or stream; else `None`."""
    if isinstance(group, Map):
        group = group.entrySet()
    if isinstance(group, _Collection):
        return list(group.toArray()[:MOST_ITEMS])
    if isinstance(group, JArray):
        return [_Array.get(group, index) for index in range(min(len(group), MOST_ITEMS))]
    if isinstance(group, (Iterable, _Stream)):
        group = group.iterator()
    elif isinstance(group, _Enumeration):
        group = group.asIterator()
    return list(islice(_drain(group), MOST_ITEMS)) if isinstance(group, _Iterator) else None


def _drain(iterator: Any) -> Iterator[Any]:
    while iterator.hasNext():
        yield iterator.next()


def render(value: Any, depth: int = 0) -> Hashable:
    """What the public interface shows of a Java object: a constant, its items, or its text."""
    wrapper: Any = type(value)
    if wrapper is _Integer:
        return int(value)
    if value is None:
        return NULL
    if isinstance(value, JString):
        return Literal(str(value), "String")
    if primitive := _primitive(wrapper):
        if primitive in ("float", "double"):
            return floating(float(value), primitive)
        return Literal(ord(str(value)) if primitive == "char" else int(value), primitive)
    if depth > 3:
        return ""
    if isinstance(value, _Entry):
        return Pair(render(value.getKey(), depth + 1), render(value.getValue(), depth + 1))
    if (inner := items(value)) is not None:
        return ("items", *[render(item, depth + 1) for item in inner])
    return str(value.toString()) if _has_text(wrapper) else str(value.getClass().getName())


class Pair(NamedTuple):
    key: Any
    value: Any


@cache
def _primitive(wrapper: Any) -> str | None:
    return UNBOXED.get(str(wrapper.class_.getName()))


@cache
def _has_text(wrapper: Any) -> bool:
    """Whether `toString` says more than where the object lies in memory."""
    java_class = wrapper.class_
    return not java_class.isInterface() and (
        java_class.getMethod("toString").getDeclaringClass() != _Object.class_
    )
