"""Turn what a suite's tests did into the trials and objects that the search works with."""

from collections.abc import Iterable
from functools import cache
from itertools import count

from grammars.tree import NULL, OBJECT, Literal
from runner.child.bridge.java import (
    Constructed,
    Group,
    JavaType,
    Move,
    Operation,
    Recipe,
    Sibling,
)
from runner.child.bridge.jdk import JavaList, class_named, is_a
from runner.child.bridge.members import erased
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import Step, Trial
from runner.child.bridge.values import Objects, boxed
from runner.child.replay.lookup import Callee, members_of
from runner.child.replay.origins import After, Call, Given, Items, Origin, history
from runner.child.replay.overloads import is_named

_MOST_STEPS = 12
_INTEGER = class_named("java.lang.Integer")


class Unwritable(Exception):
    """No test that ESG writes can make it."""


class Moves:
    """Gives the calls the types that a written test has, and the operations of `subject`.

    There a type variable stands for `Integer`, so other elements become numbers. Equal ones stay
    equal, and the suite's `constants` keep their order.
    """

    def __init__(self, subject: Subject, constants: Iterable[Literal]) -> None:
        self._subject, self._is_generic = subject, bool(subject.java.type.arguments())
        ordered = sorted(set(constants) - {NULL}, key=lambda one: (one.type, one.value))
        self._free = (n for n in count(10, 10) if Literal(n) not in ordered)
        self._numbers: dict[Origin, int] = {}
        self._numbers |= {one: next(self._free) for one in ordered if one.type != "int"}
        self.argument, self._recipe = cache(self._argument), cache(self._recipe_of)
        self.operation = cache(self._operation_of)

    def trial(self, call: Call) -> Trial:
        """It starts at the last call of the class from which `call` follows."""
        set_up, steps = self._steps(call)
        if len(steps) > _MOST_STEPS:
            raise Unwritable
        return Trial(set_up, JavaList(steps))

    def _steps(self, call: Call) -> tuple[Recipe | None, list[Step]]:
        type = self._subject.java.type
        if call.is_on_subject:
            set_up = None if call.on is None else self._recipe(call.on, type)
            return set_up, [Step(Trial.RECEIVER, self._move(type, call))]
        source, changes = history(call.on or NULL)
        if not isinstance(source, Call):
            raise Unwritable
        set_up, steps = self._steps(source)
        on, type = len(steps) - 1, steps[-1].move().result()
        return set_up, [*steps, *(Step(on, self._move(type, one)) for one in (*changes, call))]

    def _move(self, owner: JavaType, call: Call) -> Move:
        owner = self._declared(call.callee) if call.callee.is_static else owner
        return self._with_arguments(self.operation(owner, call.callee), call)

    def _with_arguments(self, operation: Operation, call: Call) -> Move:
        return Move(
            operation, Objects(list(map(self.argument, call.arguments, operation.parameters)))
        )

    def _operation_of(self, owner: JavaType, callee: Callee) -> Operation:
        """The test may have called it through a supertype, or with other type arguments."""
        subject = self._subject
        is_subclass = callee.has_receiver and subject.java_class.isAssignableFrom(owner.raw())
        for type in (subject.java.type, owner) if is_subclass else (owner,):
            named = [
                one
                for one in members_of(type, subject)
                if is_named(one, callee.name) and one.arity() == len(callee.parameters)
            ]
            same = [
                one
                for one in named
                if tuple(map(erased, one.executable.getParameterTypes())) == callee.parameters
            ]
            if len(found := same or named) == 1 and subject.java.mayCall(found[0]):
                return found[0]
        raise Unwritable

    def _recipe_of(self, origin: Origin, wanted: JavaType) -> Recipe:
        source, changes = history(origin)
        if isinstance(source, Call):
            recipe = Recipe(self._creation(source, wanted))
        else:
            recipe = Recipe(Move.given(self.argument(source, wanted), wanted))
        type = recipe.creation().result()
        for change in changes:
            recipe = recipe.plus(self._move(type, change))
        return recipe

    def _creation(self, call: Call, wanted: JavaType) -> Move:
        owner, source = self._declared(call.callee), None
        if call.on is not None:
            recipe = self._recipe(call.on, self._source_type(call, wanted))
            owner = recipe.creation().result()
            is_plain = recipe.length() == 1
            source = recipe.creation() if is_plain else Move.given(Sibling(recipe), owner)
        move = self._with_arguments(_giving(self.operation(owner, call.callee), wanted), call)
        return move if source is None else _chained(source, move)

    def _source_type(self, call: Call, wanted: JavaType) -> JavaType:
        """That of the object on which `call` gives a `wanted`."""
        return self._subject.java.type if call.is_on_subject else self._declared(call.callee)

    def _declared(self, callee: Callee) -> JavaType:
        return (
            self._subject.java.type if callee.is_of_subject else JavaType.declaredBy(callee.owner)
        )

    def _argument(self, origin: Origin, wanted: JavaType) -> object:
        if self._is_element(origin, wanted):
            source = history(origin)[0]
            if source not in self._numbers:
                self._numbers[source] = next(self._free)
            return boxed(self._numbers[source])
        match origin:
            case Literal():
                return boxed(origin)
            case Given(argument):
                return argument
            case Items():
                return self._group(origin, wanted)
        return self._object(origin, wanted)

    def _object(self, origin: Call | After, wanted: JavaType) -> object:
        return self.made(origin, wanted)

    def made(self, origin: Call | After, wanted: JavaType = JavaType.OBJECT) -> Constructed:
        recipe = self._recipe(origin, wanted)
        if recipe.length() == 1:
            return Constructed(recipe.creation())
        return Constructed(Move.given(Sibling(recipe), recipe.creation().result()))

    def _is_element(self, origin: Origin, wanted: JavaType) -> bool:
        if isinstance(origin, Literal) and origin.type in ("int", "null"):
            return False
        # An `Object` is sought as it was stored.
        is_sought = self._is_generic and erased(wanted.raw()) == OBJECT
        return wanted.raw() == _INTEGER or (is_sought and history(origin)[0] in self._numbers)

    def _group(self, items: Items, wanted: JavaType) -> Group:
        classes = list(Group.classesFor(wanted))
        fits = wanted.raw().isAssignableFrom(items.type) and not items.type.isArray()
        if not fits and (not classes or classes[0].isArray() != items.type.isArray()):
            raise Unwritable
        raw = items.type if fits else classes[0]
        types = [wanted.argument(at) for at in range(2 if is_a(raw, "java.util.Map") else 1)]
        cells = [self.argument(cell, types[at % len(types)]) for at, cell in enumerate(items.cells)]
        return Group(raw, JavaList(cells))


def _giving(operation: Operation, wanted: JavaType) -> Operation:
    """With the type arguments, or the cast, by which it gives a `wanted`."""
    if operation.since():
        raise Unwritable
    if (chosen := operation.result.inferredFor(wanted)) is not None:
        return operation.substituted(chosen)
    if operation.isConstructor() or not operation.result.raw().isAssignableFrom(wanted.raw()):
        raise Unwritable
    return operation.giving(wanted.exact())


def _chained(first: Move, last: Move) -> Move:
    then = first.then()
    return first.followedBy(last if then is None else _chained(then, last))
