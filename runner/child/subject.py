"""The class under examination: make its objects, call them, and survive what they do."""

import os
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from jpype import JClass, JException

from grammars.models.model import CONSTRUCTOR, cell_types, is_group, is_map
from grammars.models.values import Contents, Shape
from grammars.syntax.constants import numbered
from grammars.syntax.literals import floating
from grammars.tree import BOXES, INTEGER, STRING, Field, New, Type
from runner.child import channel
from runner.child.marshalling import Argument, Sibling, render, to_java
from runner.child.reflection import Member, Reflection, find_class, load_class
from runner.protocol.messages import OUT_OF_MEMORY

_Thread = JClass("java.lang.Thread")
_Wrapped = JClass("java.lang.reflect.InvocationTargetException")
_OutOfMemory = JClass("java.lang.OutOfMemoryError")
_LinkageError = JClass("java.lang.LinkageError")
_T = TypeVar("_T")


class Threw(Exception):
    """Foreign code threw, or blocked and was interrupted. The argument is the exception's name."""


linkage_errors: dict[str, str] = {}
"""For each call that failed for lack of a class or method, the JVM's own words."""


class MethodCall(NamedTuple):
    member: Member
    arguments: tuple[Argument, ...] = ()


Recipe = tuple[MethodCall, ...]
"""How to bring an object into a state: a creator, then calls. Objects cannot be copied."""


def guarded(label: str, action: Callable[..., _T], *arguments: Any) -> _T:
    """Run foreign code, under the name by which the parent will know it if it runs away."""
    channel.heartbeat.beat(label.encode())
    interruptions = channel.heartbeat.interruptions
    try:
        return action(*arguments)
    except JException as error:
        cause = error.getCause() if isinstance(error, _Wrapped) else error
        if isinstance(cause, _OutOfMemory):
            os._exit(OUT_OF_MEMORY)
        if isinstance(cause, _LinkageError):
            linkage_errors[label] = str(cause.toString())
        raise Threw(type(cause).__name__) from None
    finally:
        if channel.heartbeat.interruptions != interruptions:
            _Thread.interrupted()


class Subject:
    """A class, without the members in `banned`, which have run away before."""

    def __init__(self, name: str, banned: frozenset[str]) -> None:
        self.reflection = Reflection(load_class(name))
        self.name, self.banned = self.reflection.name, banned
        self.blockers: set[Member] = set()
        self._take(self.reflection.members())

    def narrow_raw_collections(self, cell: Type) -> None:
        """A class of primitives that takes a raw `Collection` wants their boxes in it."""

        def narrowed(type: Type) -> Type:
            is_raw = is_group(type) and type.arguments == (Type("?"),)
            return type._replace(arguments=(cell,)) if is_raw else type

        self._take(
            [
                replace(m, types=types)
                if (types := tuple(map(narrowed, m.types))) != m.types
                else m
                for m in self.members
            ]
        )

    def _take(self, members: list[Member]) -> None:
        self.members = members
        usable = [member for member in members if member.signature not in self.banned]
        self.creators = {member.signature: member for member in usable if member.creates}
        self.methods = {member.signature: member for member in usable if not member.creates}

    def build(self, recipe: Recipe) -> Any:
        receiver = self.call(None, recipe[0])
        if receiver is None:
            raise Threw("java.lang.NullPointerException")
        for move in recipe[1:]:
            self.call(receiver, move)
        return receiver

    def call(self, receiver: Any, move: MethodCall) -> Any:
        member, interruptions = move.member, channel.heartbeat.interruptions
        try:
            return guarded(member.signature, _invoke, receiver, *move)
        finally:
            if channel.heartbeat.interruptions != interruptions:
                self.blockers.add(member)

    def ask(self, receiver: Any, move: MethodCall) -> Hashable:
        """The result of a call, in a form that compares by value."""
        result = self.call(receiver, move)
        if result is not None and result is receiver:
            return SELF
        if self.banned and self.reflection.java_class.isInstance(result):
            return self.name  # To look into it would call methods, perhaps banned ones.
        if _LOOKING in self.banned and not isinstance(result, _PLAIN):
            return "graph", int(JClass("esg.observation.ObjectGraph").fingerprint(result))
        return guarded(_LOOKING, render, result)

    def is_element(self, type: Type) -> bool:
        """Whether a parameter of `type` takes the class's elements, whatever they are."""
        names = ("java.lang.Object", *self.reflection.bounds)
        return type.name in names and not type.dimensions

    def value(self, type: Type, number: int) -> Argument | None:
        """A value of `type`, a different one for each `number` if the type has so many."""
        if type.unboxed in ("float", "double") and not type.dimensions:
            return floating(number + number % 4 / 4, type.unboxed)
        constant = numbered(number, INTEGER if self.is_element(type) else type)
        if constant is None:
            return _instance(type, number)
        return number if constant.type == "int" else constant

    def group(self, type: Type, numbers: Sequence[int]) -> Contents | None:
        """An array, collection or map of `type`, with a value for each of `numbers`."""
        key_type, value_type = cell_types(type)
        keys: Any = tuple(self.value(key_type, n) for n in numbers)
        values: Any = tuple(self.value(value_type, n + 50 * is_map(type)) for n in numbers)
        if not is_group(type) or None in keys + values:
            return None
        return Contents(Shape(), values, keys if is_map(type) else None)


SELF = "the receiver itself"
_LOOKING = "A result's toString()"
"""It is banned on its own if it runs away, as the picture of a tree may."""
_PLAIN = (type(None), *map(JClass, (*BOXES.values(), STRING.name)))


@lru_cache(16)
def subject_named(name: str, banned: frozenset[str]) -> Subject:
    return Subject(name, banned)


def _invoke(receiver: Any, member: Member, arguments: tuple[Argument, ...]) -> Any:
    objects = list(map(to_java, arguments, member.classes))
    if Sibling in map(type, arguments):  # Making it has put other names on the heartbeat.
        channel.heartbeat.beat(member.signature.encode())
    if member.name == CONSTRUCTOR:
        return member.executable.newInstance(objects)
    return member.executable.invoke(receiver, objects)


def _instance(type: Type, number: int) -> Argument | None:
    """A constant of an enum, or an object of a class of the user's that constants can make."""
    java_class = None if type.dimensions or type.arguments else find_class(type.name)
    if java_class is None or (java_class.getModifiers() & 0x400 and not java_class.isEnum()):
        return None
    if java_class.isEnum():
        constants = [str(constant.name()) for constant in java_class.getEnumConstants()]
        return Field(type, constants[number % len(constants)]) if constants else None
    ways = [[str(c.getName()) for c in k.getParameterTypes()] for k in java_class.getConstructors()]
    plain = [way for way in ways if set(way) <= {*BOXES, STRING.name} - {"byte", "short"}]
    if not plain or type.name.startswith("java."):
        return None
    way = min(plain, key=lambda way: (not way, len(way), way))
    return New(type, tuple(filter(None, (numbered(number, Type(name)) for name in way))))


def missing_classes() -> str:
    """A sentence on the first call that failed for lack of a class; empty if none did."""
    for label, words in linkage_errors.items():
        return f"{label} throws {words}. Put what it lacks on --classpath"
    return ""
