"""Build objects and calls at random, guided by a model and steered by running them."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from random import Random
from typing import Any, NamedTuple

from grammars.models.model import Method, Model, is_group, is_map
from grammars.models.operations import STORED_ROLES, Effect, Role
from grammars.models.values import Contents, Shape
from grammars.tree import INT, NULL, Field, Literal, New, Type
from runner.child.bridge.java import JavaType, Move, Recipe, Sibling, Threw
from runner.child.bridge.subject import Pair
from runner.child.bridge.values import Argument, Unmakeable, arguments_of, boxed
from runner.child.making.states.harness import Harness, added
from runner.child.making.states.starts import plain

PLACES = ("first", "middle", "last", "absent", "anywhere")

Row = tuple[Argument, ...]
"""What makes up one element: its value, with its key or keys before it."""


class _Aim(NamedTuple):
    """What a call's arguments point at: an index, and the elements held from there on."""

    at: int
    size: int
    rows: Sequence[Row] = ()


class Builder:
    def __init__(
        self, harness: Harness, model: Model, signatures: Sequence[str], random: Random
    ) -> None:
        self.harness, self.subject = harness, harness.subject
        self.model, self.random = model, random
        self.methods = [model.by_signature[s] for s in signatures if s in self.subject.methods]
        self.supply: Callable[[], int] = lambda: random.randrange(100)
        """Where the numbers for new values come from."""
        self.is_distinct = False
        """Whether to refuse a call after which two elements are the same."""

    def build(self, size: int, room: int, is_plain: bool) -> Recipe | None:
        """An object with `size` elements, made with a few of the methods, one call at a time.

        A call is kept only if it works and helps. A bounded object gets the capacity `room`.
        """
        recipe, count = self._start(room, is_plain), 0
        growers = [method for method in self.methods if method.effect is Effect.GROWS]
        if recipe is None or not growers:
            return recipe if size == 0 else None
        chosen = [self.random.choice(growers), *self.random.choices(self.methods, k=2)]
        for attempt in range(8 * size):
            if count == size:
                break
            method = self.random.choice(chosen if attempt < 2 * size else growers)
            if move := self._building_move(method, recipe, count):
                after = self._count(recipe.plus(move), method)
                helps = after != count or (method.effect is not Effect.GROWS and count > 1)
                if after is not None and helps and count <= after <= size:
                    recipe, count = recipe.plus(move), after
        return recipe if count == size else None

    def aimed_move(
        self, method: Method, recipe: Recipe, size: int, place: str, is_plain: bool
    ) -> Move | None:
        """A call whose arguments aim at one of `PLACES`; `None` if one cannot be built."""
        indexes = {"first": 0, "middle": size // 2, "last": size - 1, "absent": size}
        index = indexes[place] if place in indexes else self.random.randrange(size or 1)
        takes_values = any(
            p.type != INT or INT in self.harness.stored_types for p in method.parameters
        )
        aim = _Aim(index, size, self._held(recipe)[index:] if takes_values else ())
        arguments = []
        for position, parameter in enumerate(method.parameters):
            # The value that `set` or `replace` stores is better not the one that is there.
            is_stored = position > 0 and parameter is method.parameters[-1] and _stores(method)
            is_new = is_stored and (is_plain or self.random.random() < 0.5)
            own = aim._replace(rows=()) if is_new else aim
            arguments.append(self._argument(method, position, own, is_plain))
            if self.model.model_for(parameter.type) or parameter.type.dimensions:
                aim = _Aim(0, 2)  # The numbers that follow may be indexes into that argument.
            elif not self.harness.is_keyed or {p.role for p in method.parameters} == {Role.KEY}:
                most = max(0, aim.size - 1 - aim.at)
                step = self.random.randint(min(is_plain, most), most)  # As in a range.
                aim = _Aim(aim.at + step, aim.size, aim.rows[step:])
        return self._move(method, arguments)

    def _count(self, recipe: Recipe, last: Method) -> int | None:
        """`None` if the last call throws, or repeats an element where it must not."""
        try:
            if self.is_distinct and last.does is None:
                shown = self.harness.contents(recipe) or ()
                if len(set(shown)) < len(shown):
                    return None
            return self.harness.count(recipe)
        except Threw:
            return None

    def _building_move(self, method: Method, recipe: Recipe, size: int) -> Move | None:
        """A call that stores new values; under a key that is there, if it must or may be."""
        index = self.random.randint(0, size)
        shares_key = self.model.shape.kind == "multimap" and self.random.random() < 0.4
        needs_key = self.harness.is_keyed and (method.effect is not Effect.GROWS or shares_key)
        known = _Aim(index, size, self._held(recipe)[index:] if needs_key else ())
        arguments = [
            self._argument(
                method, position, known if position == 0 else _Aim(index, 0), is_exact=True
            )
            for position in range(len(method.parameters))
        ]
        return self._move(method, arguments)

    def _move(self, method: Method, arguments: list[Argument | None]) -> Move | None:
        if any(argument is None for argument in arguments):
            return None
        try:
            return self.subject.move(self.subject.methods[method.signature], arguments)
        except Unmakeable:
            return None

    def _start(self, room: int, is_plain: bool = True) -> Recipe | None:
        starts = _plain_starts(self.harness, self.model)
        if not starts:
            return None
        [start] = starts[:1] if is_plain else self.random.choices([*starts[:1] * 3, *starts])
        creator = self.subject.creators[str(start.creation().operation().signature)]
        if creator.types.count(INT) == 1:  # Most likely the capacity.
            snug = Recipe(start.creation().with_(creator.types.index(INT), boxed(room)))
            return snug if snug.works() else start
        return start

    def _held(self, recipe: Recipe) -> list[Row]:
        """What the object holds: as it shows it, or else as it was given."""
        harness = self.harness
        shown: Any = harness.contents(recipe)
        if shown is not None:
            return [tuple(cell) if isinstance(cell, Pair) else (cell,) for cell in shown]
        rows: list[Row] = []
        for move in added(recipe):
            parameters = self.model.by_signature[str(move.operation().signature)].parameters
            pairs = zip(arguments_of(move), parameters, strict=True)
            values = tuple(
                a for a, p in pairs if p.role in STORED_ROLES or p.type in harness.stored_types
            )
            if not harness.is_keyed:
                rows += [(value,) for value in values]
            elif len(values) == len(harness.stored_types):
                rows.append(values)
        return rows

    def _argument(
        self, method: Method, position: int, aim: _Aim, is_exact: bool
    ) -> Argument | None:
        parameter = method.parameters[position]
        type, role = parameter.type, parameter.role
        declared = self.subject.methods[method.signature].parameters[position]
        if type.name == "java.util.Comparator" and not (
            self.model.is_measured and role is Role.CALLBACK
        ):
            return NULL  # The natural order is the only one that a model can follow.
        if role is Role.CALLBACK:
            return self.subject.makers.callbacks(declared)[0]
        if role is Role.GROUP and is_group(type):
            return self._group(type, declared, aim)
        if role is Role.GROUP:
            numbers = [self.supply() for _ in range(self.random.randint(2, 3))]
            is_own = self.model.is_own(type)
            return self._sibling(numbers, aim) if is_own else self.subject.filled(declared, numbers)
        # In a class that is not generic, the model may not know that a parameter takes an element.
        may_be_element = role is Role.OTHER and type in self.harness.stored_types
        is_index = type == INT and not self.harness.is_keyed and self.random.random() < 0.7
        if role in STORED_ROLES or (may_be_element and not is_index):
            if aim.rows:
                return self._part(aim.rows[0], method, position)
        elif type == INT:
            return aim.at if is_exact or self.random.random() < 0.85 else self.random.randint(0, 2)
        return self.subject.value(declared, self.supply())

    def _part(self, row: Row, method: Method, position: int) -> Argument:
        """The value, or the key, that a parameter most likely wants."""
        parameter, types = method.parameters[position], self.harness.stored_types
        fitting = [slot for slot, type in enumerate(types[-len(row) :]) if type == parameter.type]
        slots = fitting or list(range(len(row)))
        if len(method.parameters) > 1:
            return row[position if position in slots else slots[-1]]
        if parameter.role is Role.KEY:
            return row[slots[0]]
        is_value = method.gives is not None and "has_value" in method.gives.text
        return row[slots[-1] if is_value else self.random.choice(slots)]

    def _sibling(self, numbers: list[int], aim: _Aim) -> Argument:
        """Another object of the class, which shares some of the elements that are aimed at."""
        harness, adder = self.harness, self.harness.adder
        start = self._start(len(numbers) + 5) or harness.empty
        if not adder.filler.isIndexed():
            shared = [row for row in aim.rows[:2] if len(row) == len(harness.stored_types)]
            numbers = numbers[: self.random.randint(2 - len(shared), len(numbers))]
            for row in shared:
                with suppress(Unmakeable):
                    start = start.plus(self.subject.move(adder.member, row))
        return Sibling(harness.filled(numbers, start))

    def _group(self, type: Type, declared: JavaType, aim: _Aim) -> Argument | None:
        length = self.random.randint(1, 3)
        if type.dimensions:  # The method may want to copy the elements into it.
            length = length + aim.size - 1 if aim.size else 2
        fresh: Any = self.subject.filled(declared, [self.supply() for _ in range(length)])
        if not (fresh and aim.rows) or type.dimensions or (len(aim.rows[0]) > 1) != is_map(type):
            return fresh
        rows: Any = aim.rows[:length]
        others = self.random.randint(0, 1)
        values = (*(row[-1] for row in rows), *fresh.values[:others])
        keys = fresh.keys and (*(row[0] for row in rows), *fresh.keys[:others])
        return Contents(Shape(), values, keys)


@lru_cache(4)
def _plain_starts(harness: Harness, model: Model) -> list[Recipe]:
    """For each creator that a scenario can call, a call that makes an object fit for filling."""
    starts = []
    for creator in sorted(model.creators, key=lambda creator: len(creator.parameters)):
        member = harness.subject.creators.get(creator.signature)
        if member and creator.effect is Effect.PURE and not creator.since:
            holding = (start for start in plain(harness.subject, member) if harness.holds(start))
            starts += [start for start in [next(holding, None)] if start]
    constant = [start for start in starts if all(map(_is_constant, arguments_of(start.creation())))]
    return constant or starts


def _stores(method: Method) -> bool:
    is_element = method.parameters[-1].role is Role.ELEMENT
    return is_element and method.effect in (Effect.GROWS, Effect.CHANGES)


def _is_constant(argument: Argument) -> bool:
    return isinstance(argument, int | Literal | New | Field)
