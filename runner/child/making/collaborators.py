"""The constructors, factories, constants and methods that may make or fill a collaborator."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache

from grammars.models.words import ADDS, words
from runner.child.bridge.java import Constant, JavaType, Members, Operation, Values
from runner.child.bridge.jdk import (
    ABSTRACT,
    FINAL,
    PUBLIC,
    STATIC,
    JavaClass,
    JavaError,
    JavaField,
    Method,
    class_of,
    has_modifiers,
)
from runner.child.bridge.loading import is_of_the_jdk
from runner.child.bridge.subject import Subject
from runner.child.making.library import Library
from runner.child.making.recipes import built


class Collaborators:
    """Every list has the plainest first, and its operations have the wanted types."""

    def __init__(self, subject: Subject, is_wide: bool = False) -> None:
        """A test may use more than a scenario: other jars, inner classes, and any constant."""
        self.subject, self.is_wide = subject, is_wide
        self.library = Library(subject.java_class, is_wide, is_wide and subject.java.type.isLocal())
        self.members = cache(self._members_of)

    def creators(self, wanted: JavaType) -> list[Operation]:
        """Those of the type and of its subtypes. Of the class under examination, only its own."""
        raw = wanted.raw()
        is_abstract = has_modifiers(raw, ABSTRACT)
        is_exact = raw == self.subject.java_class and not (self.is_wide and is_abstract)
        classes = [raw] if is_exact else self.library.subtypes(raw)
        return self._giving(wanted, classes)

    def foreign_factories(self, wanted: JavaType) -> list[Operation]:
        """The static methods of the other classes in its package."""
        return self._giving(wanted, self.library.neighbours(wanted.raw()))

    def _giving(self, wanted: JavaType, classes: Iterable[JavaClass]) -> list[Operation]:
        members = (one for raw in classes for one in self.members(raw))
        own = (m for m in members if m.executable.getDeclaringClass() == m.owner.raw())
        return _plainest_first(_suiting(m, wanted) for m in own if m.creates or m.isStatic())

    def products(self, wanted: JavaType) -> list[Operation]:
        """The methods of other objects that give one, or that give a supertype's."""
        found = []
        for source in self.library.sources(wanted.raw()):
            for method in self.members(source):
                if not (method.creates or method.isStatic()):
                    found.append(self.suited(method, wanted))
        return _plainest_first(found)

    def suited(self, operation: Operation, wanted: JavaType) -> Operation | None:
        """With the types for which it gives a `wanted`; `None` if there are none."""
        return _suiting(operation, wanted) or self._narrowed(operation, wanted)

    def _narrowed(self, method: Operation, wanted: JavaType) -> Operation | None:
        if not isinstance(method.executable, Method):
            return None  # A constructor gives its own class, never a subclass.
        declared = method.executable.getReturnType()
        is_related = declared.isAssignableFrom(wanted.raw()) and not is_of_the_jdk(declared)
        return method.giving(wanted) if is_related and wanted.arguments().isEmpty() else None

    def constants(self, wanted: JavaType) -> Iterator[Constant]:
        """Only those that no call can change, since every object must start alike."""
        if not is_of_the_jdk(wanted.raw()) and wanted.arguments().isEmpty():
            fields = (f for raw in self.library.subtypes(wanted.raw()) for f in _fields(raw))
            for field in fields:
                if (
                    has_modifiers(field, PUBLIC | STATIC | FINAL)
                    and wanted.raw().isAssignableFrom(field.getType())
                    and (self.is_wide or _is_frozen(built(Constant(field))))
                    and field.trySetAccessible()
                ):
                    yield Constant(field)

    def methods(self, type: JavaType) -> list[Operation]:
        """Its instance methods."""
        chosen = JavaType.declaredBy(type.raw()).inferredFor(type)
        own = (m for m in self.members(type.raw()) if not (m.creates or m.isStatic()))
        return _plainest_first(method.substituted(chosen) for method in own if chosen is not None)

    def adders(self, type: JavaType) -> list[Operation]:
        """Nothing else is called to fill a collaborator, so here names decide."""
        named = (m for m in self.methods(type) if m.arity() and words(str(m.name()))[0] in ADDS)
        return sorted(
            named, key=lambda method: (not takes_values(method), method.arity(), len(method.name()))
        )

    def _members_of(self, raw: JavaClass) -> list[Operation]:
        subject = self.subject
        if raw == subject.java_class:
            type, members = subject.java.type, list(subject.java.members)
        elif raw not in self.library:
            return []
        else:
            type, prefix = JavaType.declaredBy(raw), f"{raw.getSimpleName()}."
            type = type.seenBeside(subject.java_class) if subject.java.type.isLocal() else type
            try:
                members = [*Members.constructors(type), *Members.methods(type, prefix)]
            except JavaError:  # One of their types is missing.
                return []
            for member in members:
                member.mustStayInside = True
        members += Members.innerConstructors(type) if self.is_wide else []
        is_abstract = has_modifiers(raw, ABSTRACT)
        may_be_subject = raw.isAssignableFrom(subject.java_class)
        return [
            member
            for member in members
            if subject.java.mayCall(member)
            and not member.since()
            and not (is_abstract and member.creates and not member.isStatic())
            and not (may_be_subject and str(member.signature).split(".")[-1] in subject.banned)
        ]


def takes_values(method: Operation) -> bool:
    return all(Values.classFor(type) is not None for type in method.parameters)


def _suiting(operation: Operation, wanted: JavaType) -> Operation | None:
    if operation.result.variable() is not None:
        return None
    with suppress(JavaError):  # One of its supertypes may be missing.
        if (chosen := operation.result.inferredFor(wanted)) is not None:
            return operation.substituted(chosen)
    return None


def _plainest_first(operations: Iterable[Operation | None]) -> list[Operation]:
    return sorted(filter(None, operations), key=lambda one: (not takes_values(one), one.arity()))


def _fields(raw: JavaClass) -> list[JavaField]:
    with suppress(JavaError):
        return sorted(raw.getDeclaredFields(), key=str)
    return []


def _is_frozen(value: object) -> bool:
    raw, fields = None if value is None else class_of(value), []
    while raw is not None:
        fields += [field for field in _fields(raw) if not has_modifiers(field, STATIC)]
        raw = raw.getSuperclass()
    types = (JavaType.of(field.getType()) for field in fields)
    are_values = all(Values.classFor(type) == type.boxed() for type in types)
    return value is not None and are_values and all(has_modifiers(f, FINAL) for f in fields)
