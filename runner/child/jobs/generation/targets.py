"""The target of a scenario: its types, its counts, and the draft of a call of it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from grammars.models.measures import OF_RECEIVER, Measures
from grammars.models.words import ADDS, words
from runner.child.bridge.export import Exporter, sequence_of
from runner.child.bridge.java import (
    Group,
    Instance,
    JavaType,
    Members,
    Move,
    Operation,
    Pool,
    Recipe,
    Threw,
    Variable,
)
from runner.child.bridge.jdk import JavaMap, class_named
from runner.child.bridge.loading import is_of_the_jdk, is_public
from runner.child.bridge.subject import Subject, subject_named
from runner.child.making.counting import Count, is_container, size_of
from runner.child.making.filling import SAMPLE, Filling, fillings_for
from runner.child.making.recipes import MOST_SHARED, Unserved, added, parts, values_in
from runner.protocol.messages import AssemblyRequest, Draft
from runner.protocol.sequence import RECEIVER, Sequence

_MOST_WAYS = 3
_UNLIKE_CLASSES = ("Integer", "String", "Character", "Long", "Double", "Short", "Float")
"""What type parameters stand for in turn, since SBES drops a repeated type argument."""
_exported = lru_cache(MOST_SHARED)(Exporter().built)


@dataclass(frozen=True)
class Target:
    subject: Subject
    operation: Operation
    owner: JavaType
    request: AssemblyRequest

    @property
    def is_static(self) -> bool:
        return bool(self.operation.isStatic())

    def fillings(self, type: JavaType) -> list[Filling]:
        """A few that call nothing of the target's name; or, if there are none, others."""
        ways = fillings_for(self.subject).of
        others = (way for way in ways(type) if not self.is_namesake_in(way))
        return list(islice(others, _MOST_WAYS)) or list(islice(ways(type), _MOST_WAYS))

    def is_namesake_in(self, way: Filling) -> bool:
        return self.has_namesake(Pool.recipeOf(way.fill(SAMPLE), self.owner))

    def counts(self, recipe: Recipe, move: Move, count: Count | None) -> dict[int, int]:
        """Those of the receiver if it has any, else of each container among the arguments.

        They are by position, or `OF_RECEIVER`. `count` is the receiver's own measure.
        """
        try:
            instance = Instance(recipe)
            arguments = instance.make(move.arguments())
        except Threw as error:
            raise Unserved(f"it throws {error.getMessage()}") from None
        if count:
            counts = {OF_RECEIVER: count(instance.receiver)}
        elif not self.is_static and is_container(self.owner):
            counts = {OF_RECEIVER: size_of(instance.receiver, self.owner)}
        else:
            counts = {
                at: size_of(arguments[at], type)
                for at, type in enumerate(self.operation.parameters)
                if arguments[at] is not None and is_container(type)
            }
        if None in counts.values():
            raise Unserved("its elements cannot be counted")
        return {at: number or 0 for at, number in counts.items()}

    def draft(self, recipe: Recipe, move: Move, counts: dict[int, int], acts: bool) -> Draft:
        """It has the first of `counts` that is out of bounds, if one is."""
        fewest, most = self.request.sizes
        counted = min(counts, key=lambda at: fewest <= counts[at] <= most, default=None)
        elements = 0 if counted is None else counts[counted]
        values = values_in(recipe if counted == OF_RECEIVER else move)
        distinct = min(1.0, len(set(values)) / elements) if elements else 1.0
        is_unknown = counted is None and any(map(_may_add, added(recipe)))
        shares_name, jdk = self.has_namesake(recipe, *move.arguments()), int(self.operation.since())
        return Draft(
            self._sequence(recipe, move),
            Measures(None if is_unknown else elements, counted, distinct, acts, shares_name, jdk),
            self.subject.package if self._needs_package() else "",
        )

    def _sequence(self, recipe: Recipe, move: Move) -> Sequence:
        receiver = None if self.is_static else _exported(recipe)
        return sequence_of(receiver, [Exporter().call(move, RECEIVER)])

    def has_namesake(self, recipe: Recipe, *arguments: object) -> bool:
        """An earlier call that SBES would take for the target's, or leave out of its copy."""
        name, arity = str(self.operation.name()), int(self.operation.arity())
        calls = (call for whole in (recipe, *arguments) for call in _calls_in(whole))
        is_alike = any(other == name and arity in (0, count) for other, count in calls)
        return is_alike or any(one.operation().name() == name for one in added(recipe))

    def _needs_package(self) -> bool:
        if not self.is_static:
            return bool(self.owner.isLocal())
        executable = self.operation.executable
        return not (
            is_public(executable) and JavaType.of(executable.getDeclaringClass()).isVisible()
        )


@lru_cache(MOST_SHARED, typed=True)
def _calls_in(whole: object) -> set[tuple[str, int]]:
    """The name and the arity of each."""
    calls = set()
    for part in parts(whole):
        if isinstance(part, Move) and not part.operation().isIdentity():
            calls.add((str(part.operation().name()), int(part.operation().arity())))
        elif isinstance(part, Group) and part.isMap() and part.cells():
            calls.add(("put", 2))
    return calls


def _may_add(move: Move) -> bool:
    return words(str(move.operation().name()))[0] in ADDS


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
    while not JavaType.of(parent).isVisible() and (above := parent.getSuperclass()) is not None:
        parent = above
    public = JavaType.declaredBy(parent)
    if parent == type.raw() or is_of_the_jdk(parent):
        return type
    has_it = any(method.signature == signature for method in Members.methods(public, ""))
    return public if has_it else type


def _unlike_types(types: list[JavaType]) -> "JavaMap[Variable, JavaType]":
    chosen: JavaMap[Variable, JavaType] = JavaMap()
    left = [class_named(f"java.lang.{name}") for name in _UNLIKE_CLASSES]
    for type, variable in (pair for one in types for pair in _variables(one)):
        raw = next(filter(variable.erasure().isAssignableFrom, left), None)
        if raw is not None and not chosen.containsKey(variable):
            left.remove(raw)
            chosen.put(variable, type.standingFor(raw))
    return chosen


def _variables(type: JavaType) -> Iterator[tuple[JavaType, Variable]]:
    if (variable := type.variable()) is not None:
        yield type, variable
    for argument in type.arguments():
        yield from _variables(argument)
