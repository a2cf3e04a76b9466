"""Fill a container by the methods that its model knows, so that the passes can follow each call."""

from functools import lru_cache
from itertools import islice
from random import Random

from grammars.errors import plural
from grammars.models.model import Method, Model
from grammars.models.operations import STORED_ROLES, Effect, Role
from grammars.tree import INT, Field, Literal, New
from runner.child.bridge.java import Move, Numbers, Recipe, Threw
from runner.child.bridge.jdk import JavaRandom
from runner.child.bridge.values import arguments_of, boxed
from runner.child.making.harness import Harness
from runner.child.making.plain import holding, plain_maker
from runner.child.making.recipes import MOST_SHARED, Unserved
from runner.child.making.starts import plain


class ModelFilling:
    """`builders` are the signatures of the methods to fill with, the plainest first."""

    def __init__(
        self, harness: Harness, model: Model, builders: tuple[str, ...], is_distinct: bool
    ) -> None:
        self._harness, self._arguments = harness, plain_maker(harness.subject).arguments
        self._is_distinct = is_distinct and harness.stored_types[-1].unboxed != "boolean"
        members = filter(None, map(harness.subject.methods.get, builders))
        self._operations = {
            model.by_signature[member.signature]: member.operation
            for member in members
            if self._arguments.obstacle(member.operation) is None
        }
        self._is_multimap = model.shape.kind == "multimap"
        self._starts = _plain_starts(harness, model)
        self.filled = lru_cache(MOST_SHARED)(self._filled)

    def _filled(self, numbers: tuple[int, ...], size: int, is_plain: bool) -> Recipe:
        """A call is kept only if it helps towards `size` elements, which are of `numbers`.

        A plain one has the plainest creator, and calls of one method.
        """
        random, unused = Random(str(numbers)), Numbers.inTurn(list(numbers))
        draws = JavaRandom(random.getrandbits(32))
        methods = list(self._operations)[: 1 if is_plain else None]
        growers = [method for method in methods if method.effect is Effect.GROWS]
        recipe, count = self._start(size + random.randint(3, 10), is_plain, random), 0
        chosen = [*random.choices(growers), *random.choices(methods, k=2)] if growers else []
        for attempt in range(12 * size if growers else 0):
            if count == size:
                break
            method = random.choice(chosen if attempt < 3 * size else growers)
            move = self._arguments.fresh(self._operations[method], unused, draws)
            longer = recipe.plus(self._aimed(move, method, recipe, count, random))
            after = self._count(longer)
            helps = after != count or (method.effect is not Effect.GROWS and count > 1)
            if after is not None and helps and count <= after <= size:
                recipe, count = longer, after
        if count != size:
            raise Unserved(f"no calls were found that fill the object to {plural(size, 'element')}")
        return recipe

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

    def _aimed(self, move: Move, method: Method, recipe: Recipe, size: int, random: Random) -> Move:
        """The same values, but at an index that is there, and at times under a key that is."""
        may_share = self._is_multimap or method.effect is not Effect.GROWS
        for at, parameter in enumerate(method.parameters if len(method.parameters) > 1 else ()):
            if parameter.type == INT and parameter.role not in STORED_ROLES:
                return move.with_(at, boxed(random.randint(0, size)))
            if parameter.role is Role.KEY and may_share and random.random() < 0.4:
                draws = JavaRandom(random.getrandbits(32))
                aimed = self._arguments.aimed(move.operation(), holding(size, recipe), draws)
                return move.with_(at, aimed.arguments()[at])
        return move

    def _count(self, recipe: Recipe) -> int | None:
        """`None` if the last call throws, or repeats an element where it must not."""
        try:
            shown = self._harness.contents(recipe) if self._is_distinct else None
            return None if shown and len(set(shown)) < len(shown) else self._harness.count(recipe)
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
