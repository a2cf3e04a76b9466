"""Find the classes, fields and methods that a test's names stand for."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from grammars.models.model import CONSTRUCTOR
from grammars.syntax.scope import Scope
from grammars.tree import BOXES, OBJECT, Type
from runner.child.bridge.java import Group, JavaType, Members, Operation
from runner.child.bridge.jdk import JavaClass, JavaError, JavaField, class_named
from runner.child.bridge.loading import find_class, is_of_the_jdk, supertypes
from runner.child.bridge.members import erased
from runner.child.bridge.subject import Subject
from runner.child.making.library import Library
from runner.child.replay.overloads import chosen

_FRAMEWORKS = re.compile(r"(org\.)?(junit|testng|assertj|hamcrest|evosuite|mockito|\w*mock)\.")
"""A written test needs none of them."""


class Callee:
    """A method or constructor, with what each call needs to know of it: to ask the JVM is slow."""

    def __init__(self, operation: Operation, subject: Subject) -> None:
        self.operation, self.owner = operation, operation.owner.raw()
        self.name = CONSTRUCTOR if operation.isConstructor() else str(operation.name())
        self.label = str(operation.signature).partition("(")[0]
        classes = list(operation.executable.getParameterTypes())
        self.parameters = tuple(map(erased, classes))
        self.takes_items = tuple(bool(Group.classesFor(JavaType.of(raw))) for raw in classes)
        self.is_static = bool(operation.isStatic())
        self.has_receiver = not (self.is_static or operation.isConstructor())
        self.is_of_subject = bool(self.owner == subject.java_class)
        is_generic = operation.result.variable() is not None
        self.result = None if is_generic else erased(operation.result.raw())
        self.obstacle = _obstacle(operation, subject)


def _obstacle(operation: Operation, subject: Subject) -> str:
    """Why it must not be called, in words that follow "it"."""
    signature, raw = str(operation.signature), operation.owner.raw()
    own = subject.java_class
    is_related = raw.isAssignableFrom(own) or own.isAssignableFrom(raw)
    if signature in subject.banned or (is_related and signature.split(".")[-1] in subject.banned):
        return f"calls {signature}, which is blacklisted or has run away"
    if operation.crossing().contact().rulesOutTests():
        return str(operation.crossing())
    return "" if operation.isCallable else f"calls {signature}, which no written test can call"


class Lookup:
    """For the files with one `scope`. The reader has only guessed where some classes are."""

    def __init__(self, subject: Subject, scope: Scope, library: Library | None = None) -> None:
        """With a `library`, no other class is found but the JDK's."""
        self._subject, self._scope, self._library = subject, scope, library
        self.java_class, self.field = cache(self._java_class), cache(self._field)
        self.callee, self._members = cache(self._callee), cache(self._members_of)

    def _java_class(self, type: Type) -> JavaClass | None:
        if type.dimensions:
            cell = self.java_class(type.component)
            return None if cell is None else cell.arrayType()
        if type.is_primitive:
            return class_named(BOXES[type.name]).getField("TYPE").get(None)  # type: ignore[return-value]
        guessed = self._scope.package or next(iter(self._scope.foreign), "")
        written = type.name.removeprefix(f"{guessed}.")
        places = ("java.lang", *self._scope.wildcards, *self._scope.static_wildcards)
        for name in (type.name, *(f"{place}.{written}" for place in places)):
            with suppress(JavaError):  # It may need a class that is missing.
                if not _FRAMEWORKS.match(name) and (found := find_class(name)) is not None:
                    is_allowed = self._library is None or found in self._library
                    return found if is_allowed or is_of_the_jdk(found) else None
        return None

    def importers(self, name: str) -> Iterator[Type]:
        """The classes from which a static import may bring a member of this name."""
        single = (one.rpartition(".")[0] for one in self._scope.imports if one.endswith(f".{name}"))
        return map(Type, (*single, *self._scope.static_wildcards))

    def _field(self, owner: Type, name: str) -> JavaField | None:
        for raw in self._lineage(owner):
            with suppress(JavaError):
                field = raw.getDeclaredField(name)
                return field if field.trySetAccessible() else None
        return None

    def _callee(
        self, owner: Type, name: str, given: tuple[Type | None, ...]
    ) -> tuple[Callee, bool] | None:
        """With whether its last arguments go into an array."""
        for raw in self._lineage(owner):
            if choice := chosen(self._members(raw), name, given):
                return _callee_of(choice[0], self._subject), choice[1]
            if name == CONSTRUCTOR:
                break
        return None

    def _lineage(self, type: Type) -> list[JavaClass]:
        """An object's own class may be private, and an interface lacks the methods of `Object`."""
        raw = self.java_class(type)
        return [] if raw is None else [raw, *supertypes(raw), class_named(OBJECT.name)]

    def _members_of(self, raw: JavaClass) -> list[Operation]:
        return members_of(JavaType.declaredBy(raw), self._subject)


_callee_of = cache(Callee)


@cache
def members_of(type: JavaType, subject: Subject) -> list[Operation]:
    """Those that a test of `subject` can name. The class's own are the ones that the search has."""
    if type.raw() == subject.java_class:
        return list(subject.java.members)
    type = type.seenBeside(subject.java_class) if subject.java.type.isLocal() else type
    with suppress(JavaError):  # One of their types may be missing.
        if type.isVisible():
            prefix = f"{type.raw().getSimpleName()}."
            return [*Members.constructors(type), *Members.methods(type, prefix)]
    return []
