"""Turn the parts of an excerpt into the arguments of moves, with the values of a scenario."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import count

from grammars.syntax.constants import convert
from grammars.syntax.literals import is_natural
from grammars.tree import NULL, UNBOXED, Field, Literal, Placeholder, Type
from runner.child.bridge.java import (
    Group,
    Guard,
    Instance,
    JavaType,
    Kind,
    Move,
    Operation,
    Recipe,
    Sibling,
    Threw,
    Values,
)
from runner.child.bridge.jdk import JavaClass, JavaList
from runner.child.bridge.loading import find_class
from runner.child.bridge.members import tree_type, written
from runner.child.bridge.overloads import chosen
from runner.child.bridge.subject import SELF
from runner.child.bridge.values import Objects, boxed
from runner.child.making.counting import is_container
from runner.child.making.plain import PlainMaker
from runner.child.making.recipes import Unserved, changes, given, recipe_of, result_of
from runner.protocol.excerpts import Items, Made, Part, Use

_FIRST_FRESH = 11


class Overloads:
    """Which member a call means. Only those that may collaborate are known."""

    def __init__(self, maker: PlainMaker) -> None:
        self._members = maker.collaborators.members

    def chosen(self, members: Sequence[Operation], use: Use) -> tuple[Operation, Use]:
        """With it, the call with any variable arguments in an array."""
        types = list(map(self._static_type, use.arguments, use.types))
        if (choice := chosen(members, use.name, types)) is None:
            name = "constructor" if use.is_constructor else use.name
            raise Unserved(f"it is not known which {name} it calls")
        operation, gathers = choice
        if gathers:
            last = operation.arity() - 1
            gathered = Items(tuple((one,) for one in use.arguments[last:]))
            use = use._replace(arguments=(*use.arguments[:last], gathered))
        return operation, use

    def giving(self, made: Made) -> tuple[Operation, Use]:
        """What gives the object."""
        if isinstance(made.on, Type):
            raw = find_class(made.on.name)
        else:
            raw = self.giving(made.on)[0].result.raw() if isinstance(made.on, Made) else None
        if raw is None or not (members := self._members(raw)):
            raise Unserved("it needs an object that neither the class's library nor the JDK makes")
        return self.chosen(members, made.use)

    def _static_type(self, part: Part, type: Type | None) -> Type | None:
        if type is None and isinstance(part, Made):
            with suppress(Unserved):
                result = self.giving(part)[0].result
                return None if result.variable() is not None else tree_type(result)
        return type


class Binder:
    """For one scenario. Whatever is an element becomes a number, and equal ones stay equal."""

    def __init__(self, maker: PlainMaker, taken: frozenset[Literal]) -> None:
        self._maker, self._overloads = maker, Overloads(maker)
        self._elements: dict[Part, object] = {}
        self._numbers: dict[Part, int] = {}
        self._fresh = (number for number in count(_FIRST_FRESH) if Literal(number) not in taken)

    def move(self, operation: Operation, use: Use) -> Move:
        arguments = map(self.argument, use.arguments, operation.parameters)
        return Move(operation, Objects(list(arguments)))

    def argument(self, part: Part, wanted: JavaType) -> object:
        kind = self._maker.subject.kind(wanted.concrete())
        if kind == Kind.VALUE:
            return self._value(part, wanted)
        if isinstance(part, Items) and kind == Kind.GROUP:
            return self._group(part, wanted.concrete())
        if isinstance(part, Made):
            return self.made(part, wanted.concrete())
        if isinstance(part, Placeholder) and is_container(wanted):
            raise Unserved("the contents of an argument are not known")
        # For a lambda, say, the plainest object of its type stands in.
        plainest = None if is_container(wanted) else next(self._maker.objects(wanted), None)
        if plainest is None:
            raise Unserved(f"its argument of the type {written(wanted)} cannot be made again")
        return plainest

    def made(self, made: Made, wanted: JavaType) -> object:
        """The calls on it that throw or change nothing are left out."""
        collaborators = self._maker.collaborators
        operation, use = self._overloads.giving(made)
        suited = collaborators.suited(operation, wanted)
        if suited is None:
            raise Unserved(
                f"a scenario may not make a {written(wanted)} with {operation.signature}"
            )
        argument = self._given(made.on, suited, use)
        recipe = start = recipe_of(argument, suited.result)
        methods = collaborators.methods(start.creation().result()) if made.then else []
        for later in made.then:
            with suppress(Unserved):
                method, later = self._overloads.chosen(methods, later)
                move = self.move(method, later)
                recipe = recipe.plus(move) if changes(recipe, move) else recipe
        return argument if recipe == start else Sibling(recipe)

    def _given(self, on: Type | Part, operation: Operation, use: Use) -> object:
        source = self.made(on, operation.owner) if isinstance(on, Made) else None
        move = self.move(operation, use)
        if source is None:
            return result_of(move)
        recipe = recipe_of(source, operation.owner)
        if self._gives_itself(recipe, move):
            return Sibling(recipe.plus(move))
        return result_of(given(source, operation.owner).followedBy(move))

    def _gives_itself(self, recipe: Recipe, move: Move) -> bool:
        """As a builder's methods do."""
        try:
            return self._maker.subject.ask(Instance(recipe), move) == SELF
        except Threw:
            return False
        finally:
            Guard.rest()

    def _group(self, items: Items, wanted: JavaType) -> object:
        group = Group(Group.classesFor(wanted)[0], JavaList())
        types = [wanted.argument(at) for at in range(1 + group.isMap())]
        if any(len(row) != len(types) for row in items.rows):
            raise Unserved(f"its argument of the type {written(wanted)} cannot be made again")
        cells = [
            self.argument(*pair) for row in items.rows for pair in zip(row, types, strict=True)
        ]
        return Group(group.type(), JavaList(cells))

    def _value(self, part: Part, wanted: JavaType) -> object:
        raw = Values.classFor(wanted.concrete()) or wanted.boxed()
        if wanted.variable() is None and raw == wanted.boxed():
            if (own := _as_written(part, raw)) is not None:
                return own
        elif wanted.variable() is None and part in self._elements:
            return self._elements[part]  # An `Object` is sought as it was stored.
        value = Values.numbered(raw, self._number(part))
        self._elements.setdefault(part, value)
        return value

    def _number(self, part: Part) -> int:
        if isinstance(part, Literal) and is_natural(part):
            return int(str(part.value))
        key = part._replace(then=()) if isinstance(part, Made) else part
        if key not in self._numbers:
            self._numbers[key] = next(self._fresh)
        return self._numbers[key]


def _as_written(part: Part, raw: JavaClass) -> object:
    """The test's own constant, for a parameter that takes no element; else `None`."""
    if isinstance(part, Field) and raw.isEnum():
        return next((one for one in raw.getEnumConstants() if one.name() == part.name), None)
    if not isinstance(part, Literal) or part == NULL:
        return None
    if primitive := UNBOXED.get(str(raw.getName())):
        return (converted := convert(part, primitive)) and boxed(converted)
    return boxed(part) if part.type == raw.getSimpleName() else None
