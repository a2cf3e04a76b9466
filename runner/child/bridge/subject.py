"""The class under examination: its members, calls of them, and what their results show."""

from collections.abc import Hashable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from jpype import JClass

from grammars.models.model import is_group
from grammars.models.words import ADDS
from grammars.tree import BOXES, Type
from runner.child.bridge.java import (
    Arguments,
    Digest,
    Guard,
    Instance,
    JavaSubject,
    JavaType,
    Kind,
    Makers,
    Measure,
    Move,
)
from runner.child.bridge.jdk import class_named
from runner.child.bridge.loading import flaw_of, load_class
from runner.child.bridge.members import Member, bounds_of, tree_type
from runner.child.bridge.values import constant

_Entry = JClass("java.util.AbstractMap$SimpleImmutableEntry")


class Pair(NamedTuple):
    key: object
    value: object


class Shown(NamedTuple):
    """An object that is no constant, by the digest of what its public interface shows."""

    digest: int


SELF = Shown(int(Digest.RECEIVER))


class Subject:
    """A class, without the members in `banned`, which are blacklisted or have run away.

    With `statics`, its `methods` are the static ones, and it has no creators.
    """

    def __init__(self, name: str, banned: frozenset[str], statics: bool = False) -> None:
        self.java_class, self.banned = load_class(name), banned
        self.name = str(self.java_class.getCanonicalName())
        self.java = JavaSubject(self.java_class, sorted(banned), statics)
        self.flaw = flaw_of(self.java.type)
        self.package = str(self.java_class.getPackageName()) if self.java.type.isLocal() else ""
        """The package that code must stand in to use the class; empty if there is none."""
        self.makers = Makers(self.java, sorted(ADDS))
        self.arguments = Arguments(self.java, self.makers)
        self.bounds = bounds_of(self.java.type)
        self.statics = [str(one.signature) for one in self.java.members if one.isStatic()]
        members = [Member.of(operation, self.bounds) for operation in self.java.members]
        if statics:
            self._take([replace(m, creates=False) for m in members if m.operation.isStatic()])
        else:
            self._take([m for m in members if m.creates or not m.operation.isStatic()])

    def narrow_raw_collections(self, primitive: str) -> None:
        """A class of primitives that takes a raw `Collection` wants their boxes in it."""
        box = JavaType.of(class_named(BOXES[primitive]))

        def narrowed(member: Member) -> Member:
            parameters = tuple(
                JavaType.of(parameter.raw(), box) if _is_raw_collection(type) else parameter
                for parameter, type in zip(member.parameters, member.types, strict=True)
            )
            types = tuple(tree_type(parameter, self.bounds) for parameter in parameters)
            return replace(member, parameters=parameters, types=types)

        self._take(
            [narrowed(m) if any(map(_is_raw_collection, m.types)) else m for m in self.members]
        )

    def _take(self, members: list[Member]) -> None:
        self.members = members
        usable = [member for member in members if member.signature not in self.banned]
        self.creators = {member.signature: member for member in usable if member.creates}
        self.methods = {member.signature: member for member in usable if not member.creates}

    def is_element(self, type: Type) -> bool:
        """Whether a parameter of `type` takes the class's elements, whatever they are."""
        return type.name in ("java.lang.Object", *self.bounds) and not type.dimensions

    def kind(self, type: JavaType) -> Kind:
        return self.makers.kind(type)

    # What objects show, in a form that compares by value

    def ask(self, instance: Instance, move: Move) -> Hashable:
        return self._shown(instance.play(move), instance.receiver)

    def listed(
        self, window: Measure, counter: Measure, receiver: object
    ) -> tuple[Hashable, ...] | None:
        """The elements or entries in order, as `window` shows them. It may use the object up."""
        items = window.list(receiver, counter)
        if items is None:
            return None
        return tuple(
            Pair(self._shown(item.getKey(), receiver), self._shown(item.getValue(), receiver))
            if isinstance(item, _Entry)
            else self._shown(item, receiver)
            for item in items.toArray()
        )

    def _shown(self, value: object, receiver: object) -> Hashable:
        plain = constant(value)
        return Shown(int(Digest.of(value, self.java, receiver))) if plain is None else plain


@lru_cache(16)
def subject_named(name: str, banned: frozenset[str], statics: bool = False) -> Subject:
    return Subject(name, banned, statics)


def missing_classes() -> str:
    """A sentence on the first call that failed for lack of a class; empty if none did."""
    for label, words in Guard.linkageErrors.items():
        return f"{label} throws {words}. Put what it lacks on --classpath"
    return ""


def _is_raw_collection(type: Type) -> bool:
    return is_group(type) and type.arguments == (Type("?"),)
