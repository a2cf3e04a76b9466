"""Build objects and calls at random, guided by a model and steered by running them."""

from collections.abc import Callable, Sequence
from random import Random
from typing import Any, NamedTuple

from grammars.models.model import Method, Model, Parameter, is_map
from grammars.models.operations import STORED_ROLES, Effect, Role
from grammars.models.values import Contents, Shape
from grammars.tree import INT, NULL
from runner.child.harness import Harness
from runner.child.marshalling import Argument, Pair
from runner.child.subject import MethodCall, Recipe, Threw

PLACES = ("first", "middle", "last", "absent", "anywhere")


class _Aim(NamedTuple):
    """What a call's arguments point at: an index, and the elements held from there on."""

    at: int
    size: int
    cells: Sequence[Any] = ()


class Builder:
    def __init__(
        self, harness: Harness, model: Model, signatures: Sequence[str], random: Random
    ) -> None:
        self.harness, self.model, self.random = harness, model, random
        self.methods = [model.by_signature[s] for s in signatures if s in harness.subject.methods]
        self.supply: Callable[[], int] = lambda: random.randrange(100)
        """Where the numbers for new values come from."""
        usable = [
            creator
            for creator in model.creators
            if creator.effect is Effect.PURE
            and creator.signature in harness.subject.creators
            and all(p.type.is_primitive or p.erased == "String" for p in creator.parameters)
        ]
        self.creators = sorted(usable, key=lambda creator: len(creator.parameters))

    def build(self, size: int, room: int) -> Recipe | None:
        """An object with `size` elements, made with a few of the methods, one call at a time.

        A call is kept only if it works and helps. A bounded object gets the capacity `room`.
        """
        recipe, count = self._start(room), 0
        growers = [method for method in self.methods if method.effect is Effect.GROWS]
        if recipe is None or not growers:
            return recipe if size == 0 else None
        chosen = [self.random.choice(growers), *self.random.choices(self.methods, k=2)]
        for attempt in range(8 * size):
            if count == size:
                break
            method = self.random.choice(chosen if attempt < 2 * size else growers)
            move = self._building_move(method, recipe, count)
            try:
                after = self.harness.count((*recipe, move)) if move else None
            except Threw:
                continue
            helps = after != count or (method.effect is not Effect.GROWS and count > 1)
            if move and helps and after is not None and count <= after <= size:
                recipe, count = (*recipe, move), after
        return recipe if count == size else None

    def aimed_move(
        self, method: Method, recipe: Recipe, size: int, place: str
    ) -> MethodCall | None:
        """A call whose arguments aim at one of `PLACES`; `None` if one cannot be built."""
        indexes = {"first": 0, "middle": size // 2, "last": size - 1, "absent": size}
        index = indexes[place] if place in indexes else self.random.randrange(size or 1)
        aim = _Aim(index, size, self._held(recipe)[index:] if method.parameters else ())
        arguments = []
        for parameter in method.parameters:
            arguments.append(self._argument(parameter, aim))
            if parameter.role is not Role.KEY or method.parameters[-1].role is Role.KEY:
                step = self.random.randint(0, max(0, size - 1 - aim.at))  # As in a range.
                aim = _Aim(aim.at + step, size, aim.cells[step:])
        return self._move(method, arguments)

    def _building_move(self, method: Method, recipe: Recipe, size: int) -> MethodCall | None:
        """A call that stores new values; one that cannot grow a map, under a key that it has."""
        index = self.random.randint(0, size)
        needs_key = method.effect is not Effect.GROWS and self.model.empty.keys is not None
        known = _Aim(index, size, self._held(recipe)[index:] if needs_key else ())
        fresh = _Aim(index, 0)
        aims = [known if p.role is Role.KEY else fresh for p in method.parameters]
        return self._move(method, list(map(self._argument, method.parameters, aims)))

    def _move(self, method: Method, arguments: list[Argument | None]) -> MethodCall | None:
        built = tuple(argument for argument in arguments if argument is not None)
        member = self.harness.subject.methods[method.signature]
        return MethodCall(member, built) if len(built) == len(arguments) else None

    def _start(self, room: int) -> Recipe | None:
        value = self.harness.subject.value
        favourite = (
            self.random.choices(self.creators[:1] * 3 + self.creators) if self.creators else []
        )
        for creator in (*favourite, *self.creators):
            arguments: Any = [
                value(p.type, room if p.type == INT else 1) for p in creator.parameters
            ]
            recipe = (
                MethodCall(self.harness.subject.creators[creator.signature], tuple(arguments)),
            )
            if self.harness.works(recipe):
                return recipe
        return None

    def _held(self, recipe: Recipe) -> list[Any]:
        """What the object holds: as it shows it, or else as it was given."""
        shown = self.harness.contents(self.harness.subject.build(recipe))
        if shown is not None:
            return list(shown)
        given = [self._stored(move) for move in recipe[1:]]
        if self.model.empty.keys is not None:
            return [Pair(*values) for values in given if len(values) == 2]
        return [value for values in given for value in values]

    def _stored(self, move: MethodCall) -> list[Argument]:
        method = self.model.by_signature.get(move.member.signature)
        pairs = zip(move.arguments, method.parameters, strict=True) if method else ()
        return [argument for argument, p in pairs if p.role in STORED_ROLES]

    def _argument(self, parameter: Parameter, aim: _Aim) -> Argument | None:
        type, role = parameter.type, parameter.role
        if role is Role.GROUP:
            return self._group(parameter, aim)
        # In a class that is not generic, the model may not know that a parameter takes an element.
        may_be_element = role is Role.OTHER and type in self.harness.stored_types
        if role in STORED_ROLES or (may_be_element and self.random.random() < 0.6):
            if aim.cells:
                return _part(aim.cells[0], role)
        elif type == INT:
            return aim.at
        elif type.name == "java.util.Comparator":
            return NULL
        return self.harness.subject.value(type, self.supply())

    def _group(self, parameter: Parameter, aim: _Aim) -> Contents | None:
        type, length = parameter.type, self.random.randint(1, 3)
        if type.dimensions:  # The method may want to copy the elements into it.
            length += aim.size - 1 if aim.size else 0
        fresh = self.harness.subject.group(type, [self.supply() for _ in range(length)])
        if (
            not (fresh and aim.cells)
            or type.dimensions
            or isinstance(aim.cells[0], Pair) != is_map(type)
        ):
            return fresh
        cells, others = aim.cells[:length], self.random.randint(0, 1)
        if fresh.keys is None:
            return Contents(Shape(), (*cells, *fresh.values[:others]))
        values = (*(cell.value for cell in cells), *fresh.values[:others])
        return Contents(Shape(), values, (*(cell.key for cell in cells), *fresh.keys[:others]))


def _part(cell: Any, role: Role) -> Argument:
    part: Argument = cell
    if isinstance(cell, Pair):
        part = cell.key if role is Role.KEY else cell.value
    return part
