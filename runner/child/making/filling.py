"""The plans for a container that has a model: one call at a time, each kept only if it helps."""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import cycle, islice
from random import Random

from grammars.errors import plural
from grammars.models.model import Method, Model
from grammars.models.operations import Effect
from grammars.tree import INT, Field, Literal, New
from runner.child.bridge.java import Move, Recipe, Sibling, Threw
from runner.child.bridge.values import arguments_of, boxed
from runner.child.making.aiming import Aim, Aimer, held_by
from runner.child.making.harness import Harness
from runner.child.making.planner import planner_for
from runner.child.making.plans import Plan, Supply, Takes, Unserved
from runner.child.making.starts import plain

_MOST_KEPT = 2000
_LARGEST_GROUP = 3


class Filling:
    """`builders` are the signatures of the methods to fill with, the plainest first."""

    def __init__(
        self, harness: Harness, model: Model, builders: tuple[str, ...], is_distinct: bool
    ) -> None:
        self._harness, self._model = harness, model
        self._is_distinct = is_distinct and harness.stored_types[-1].unboxed != "boolean"
        subject = harness.subject
        aimers = {
            model.by_signature[one]: Aimer(
                planner_for(subject), subject.methods[one].operation, model
            )
            for one in builders
            if one in subject.methods
        }
        self._aimers = {method: one for method, one in aimers.items() if one.obstacle is None}
        self._starts = _plain_starts(harness, model)
        make = lru_cache(_MOST_KEPT)(self._make)  # The targets of a class share its objects.
        self.plain = Plan(partial(make, True), Takes.ALL)
        """What a person would write: the plainest creator, and calls of one method."""
        self.mixed = Plan(partial(make, False), Takes.ALL)

    def _make(self, is_plain: bool, supply: Supply) -> Sibling:
        random, size, numbers = Random(str(supply)), supply.size, cycle(supply.numbers)
        methods = list(self._aimers)[:1] if is_plain else list(self._aimers)
        growers = [method for method in methods if method.effect is Effect.GROWS]
        recipe, count = self._start(size + random.randint(3, 10), is_plain, random), 0
        chosen = [*random.choices(growers), *random.choices(methods, k=2)] if growers else []
        for attempt in range(8 * size if growers else 0):
            if count == size:
                break
            method = random.choice(chosen if attempt < 2 * size else growers)
            longer = recipe.plus(self._move(method, recipe, count, numbers, random))
            after = self._count(longer, method)
            helps = after != count or (method.effect is not Effect.GROWS and count > 1)
            if after is not None and helps and count <= after <= size:
                recipe, count = longer, after
        if count != size:
            raise Unserved(f"no calls were found that fill the object to {plural(size, 'element')}")
        return Sibling(recipe)

    def _start(self, room: int, is_plain: bool, random: Random) -> Recipe:
        """A bounded object gets the capacity `room`."""
        if not (starts := self._starts):
            raise Unserved("no constructor or factory of its model makes an empty object")
        start = starts[0] if is_plain else random.choice([*starts[:1] * 3, *starts])
        creator = self._harness.subject.creators[str(start.creation().operation().signature)]
        if creator.types.count(INT) == 1:  # Most likely the capacity.
            snug = Recipe(start.creation().with_(creator.types.index(INT), boxed(room)))
            return snug if snug.works() else start
        return start

    def _move(
        self, method: Method, recipe: Recipe, size: int, numbers: Iterator[int], random: Random
    ) -> Move:
        """A call that stores new values; under a key that is there, if it must or may be."""
        shares_key = self._model.shape.kind == "multimap" and random.random() < 0.4
        needs_key = self._harness.is_keyed and (method.effect is not Effect.GROWS or shares_key)
        aimer, group = self._aimers[method], Supply((0,), 0)
        if aimer.takes_objects:
            length = random.randint(1, _LARGEST_GROUP)
            group = Supply(tuple(islice(numbers, length)), length)
        held = held_by(recipe.last()) if needs_key and size else []
        return aimer.move(Aim(group, numbers, range(size + 1), held), random, is_plain=True)

    def _count(self, recipe: Recipe, last: Method) -> int | None:
        """`None` if the last call throws, or repeats an element where it must not."""
        try:
            if self._is_distinct and last.does is None:
                shown = self._harness.contents(recipe) or ()
                if len(set(shown)) < len(shown):
                    return None
            return self._harness.count(recipe)
        except Threw:
            return None


def _plain_starts(harness: Harness, model: Model) -> list[Recipe]:
    """For each creator that a scenario can call, a call that makes an object fit for filling."""
    starts: list[Recipe] = []
    for creator in sorted(model.creators, key=lambda creator: len(creator.parameters)):
        member = harness.subject.creators.get(creator.signature)
        if member and creator.effect is Effect.PURE and not creator.since:
            starts += islice(filter(harness.holds, plain(harness.subject, member)), 1)
    return [start for start in starts if _has_only_constants(start)] or starts


def _has_only_constants(start: Recipe) -> bool:
    arguments = arguments_of(start.creation())
    return all(isinstance(one, int | Literal | New | Field) for one in arguments)
