"""A target whose scenarios are assembled: its types, and what the contract asks of its calls."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from grammars.errors import plural
from grammars.tree import Name, call_of
from runner.child.bridge.java import (
    Instance,
    JavaMap,
    JavaType,
    Members,
    Move,
    Operation,
    Recipe,
    Threw,
)
from runner.child.bridge.loading import find_class, is_of_the_jdk, is_public
from runner.child.bridge.subject import Subject, subject_named
from runner.child.jobs.generation.drafts import ScenarioPrinter, namesakes
from runner.child.making.assembly.planner import Avoided
from runner.child.making.assembly.plans import is_container, size_of, values_in
from runner.protocol.messages import AssemblyRequest, Draft

_UNLIKE_CLASSES = ("Integer", "String", "Character", "Long", "Double", "Short", "Float")
"""What type parameters stand for in turn, since SBES drops a repeated type argument."""


class Unserved(Exception):
    """Why a target, or one attempt at it, gives no scenario."""


@dataclass(frozen=True)
class Target:
    subject: Subject
    operation: Operation
    owner: JavaType
    request: AssemblyRequest

    @property
    def is_static(self) -> bool:
        return bool(self.operation.isStatic())

    @property
    def avoided(self) -> Avoided:
        return Avoided(str(self.operation.name()), int(self.operation.arity()))

    def elements(
        self, recipe: Recipe, move: Move, count: Callable[[Any], int | None] | None
    ) -> int:
        """Those of the receiver if it has any, else of the first container among the arguments.

        `count` is the receiver's own measure. Raises `Unserved` unless all are within the bounds.
        """
        counts = self.counts(recipe, move, count)
        fewest, most = self.request.sizes
        for number in counts:
            if number is None:
                raise Unserved("its elements cannot be counted")
            if not fewest <= number <= most:
                raise Unserved(f"no way was found to give it {plural(fewest, 'element')}")
        return next(filter(None, counts), 0)

    def counts(
        self, recipe: Recipe, move: Move, count: Callable[[Any], int | None] | None
    ) -> list[int | None]:
        """Of each object that the bounds apply to."""
        try:
            instance = Instance(recipe)
            arguments = instance.make(move.arguments())
        except Threw as error:
            raise Unserved(f"it throws {error.getMessage()}") from None
        if count:
            return [count(instance.receiver)]
        if not self.is_static and is_container(self.owner):
            return [size_of(instance.receiver, self.owner)]
        pairs = zip(arguments, self.operation.parameters, strict=True)
        return [size_of(one, type) for one, type in pairs if one is not None and is_container(type)]

    def draft(self, recipe: Recipe, move: Move, elements: int, acts: bool) -> Draft:
        statements = ScenarioPrinter(self.subject, self.request.for_sbes).scenario(recipe, move)
        call = call_of(statements[-1])
        receiver = call.receiver.id if call and isinstance(call.receiver, Name) else ""
        values = values_in(move if self.is_static else recipe)
        distinct = min(1.0, len(set(values)) / elements) if elements else 1.0
        shares_name = any(namesakes(statements))
        package = self.subject.package if self._needs_package() else ""
        jdk = int(self.operation.since())
        return Draft(statements, receiver, elements, distinct, acts, shares_name, package, jdk)

    def _needs_package(self) -> bool:
        if not self.is_static:
            return bool(self.owner.isLocal())
        executable = self.operation.executable
        return not (
            is_public(executable) and JavaType.of(executable.getDeclaringClass()).isVisible()
        )


def target_for(name: str, request: AssemblyRequest, banned: dict[str, str]) -> Target:
    subject, signature = subject_named(name, frozenset(banned)), request.target
    members = (one for one in subject.java.members if one.isStatic() or not one.creates)
    operation = next((one for one in members if one.signature == signature), None)
    if operation is None or signature in banned:
        raise Unserved(f"{signature} {banned.get(signature, 'is not in this JDK')}")
    if not operation.isCallable:
        raise Unserved("a scenario could not name the type of one of its parameters")
    owner = _as_public(subject.java.type, signature)
    if request.for_sbes:
        chosen = _unlike_types(
            [operation.result if operation.isStatic() else owner, *operation.parameters]
        )
        operation, owner = operation.substituted(chosen), owner.substituted(chosen)
    return Target(subject, operation, owner, request)


def _as_public(type: JavaType, signature: str) -> JavaType:
    """The objects of a class that is not public are meant to come from its public superclass."""
    parent = type.raw()
    while not JavaType.of(parent).isVisible() and parent.getSuperclass() is not None:
        parent = parent.getSuperclass()
    public = JavaType.declaredBy(parent)
    if parent == type.raw() or is_of_the_jdk(parent):
        return type
    has_it = any(method.signature == signature for method in Members.methods(public, ""))
    return public if has_it else type


def _unlike_types(types: list[JavaType]) -> Any:
    chosen, left = JavaMap(), [find_class(f"java.lang.{name}") for name in _UNLIKE_CLASSES]
    for type in (variable for one in types for variable in _variables(one)):
        variable = type.variable()
        raw = next(filter(variable.erasure().isAssignableFrom, left), None)
        if raw is not None and not chosen.containsKey(variable):
            left.remove(raw)
            chosen.put(variable, type.standingFor(raw))
    return chosen


def _variables(type: JavaType) -> Iterator[JavaType]:
    if type.variable() is not None:
        yield type
    for argument in type.arguments():
        yield from _variables(argument)
