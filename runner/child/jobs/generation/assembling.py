"""The built-in engine: make a receiver, and aim calls of the target at it."""

import time
from collections.abc import Hashable, Iterator, Sequence
from itertools import cycle, islice
from random import Random

from grammars.errors import plural
from grammars.models.measures import OF_RECEIVER
from runner.child import channel
from runner.child.bridge.java import (
    JavaType,
    Kind,
    Move,
    ObjectGraph,
    Operation,
    Pool,
    Recipe,
    Sibling,
    State,
)
from runner.child.bridge.jdk import JavaRandom
from runner.child.bridge.members import written
from runner.child.bridge.subject import missing_classes
from runner.child.jobs.generation.effects import choose
from runner.child.jobs.generation.targets import Target, target_for
from runner.child.making.collaborators import takes_values
from runner.child.making.counting import is_container
from runner.child.making.filling import fillings_for
from runner.child.making.harness import harness_for
from runner.child.making.model_filling import ModelFilling
from runner.child.making.plain import holding
from runner.child.making.recipes import NO_RECEIVER, Unserved, built, values_in
from runner.protocol.messages import NO_OBJECT, AssemblyRequest, Draft, Drafts

_MOST_DRAWS, _RETURNS_IF_PLAIN = 90, 24
_MOST_FAILURES = 12
"""How many attempts in a row may bring nothing new."""
_MOST_OBJECTS, _CHANGES = 8, 2
_LETTERS, _FEW_VALUES = 52, 4
_SMALL = 2
"""The size of a container that is passed to a receiver which has elements of its own."""

_MOST_FILLINGS = 16
_model_fillings: dict[Hashable, ModelFilling] = {}
"""Each request brings its own copy of the model, so a cache by its arguments would never hit."""


def assemble(
    name: str, request: AssemblyRequest, wanted: int, seed: int, banned: dict[str, str]
) -> Drafts:
    """The plainest come first, and they are the same however many are `wanted`."""
    try:
        return Drafts(_Assembler(target_for(name, request, banned), seed).drafts(wanted))
    except Unserved as unserved:
        return Drafts([], missing_classes() or str(unserved))


def _model_filling(target: Target) -> ModelFilling | None:
    request, subject = target.request, target.subject
    if request.model is None:
        return None
    key = subject, request.model.is_measured, request.builders, request.distinct
    if key not in _model_fillings:
        if len(_model_fillings) == _MOST_FILLINGS:
            _model_fillings.clear()
        harness = harness_for(subject.name, subject.banned)
        _model_fillings[key] = ModelFilling(
            harness, request.model, request.builders, request.distinct
        )
    return _model_fillings[key]


class _Assembler:
    def __init__(self, target: Target, seed: int) -> None:
        self.target, self.seed = target, seed
        self.fillings, self.by_model = fillings_for(target.subject), _model_filling(target)
        self.maker = self.fillings.maker
        self.ways = [] if target.is_static or self.by_model else target.fillings(target.owner)
        self.has_elements = bool(self.by_model or self.ways)
        self.is_emptied = target.request.for_sbes and any(map(target.is_namesake_in, self.ways))

    def drafts(self, wanted: int) -> list[Draft]:
        found: dict[Hashable, Draft] = {}
        request, plainest = self.target.request, len(self.ways) or 1
        if (type := self.maker.arguments.obstacle(self.target.operation)) is not None:
            raise Unserved(f"no argument of the type {written(type)} can be built")
        failures, obstacle = 0, Unserved()
        deadline = time.monotonic() + min(request.seconds, channel.seconds_left())
        for attempt in range(8 * wanted + _MOST_FAILURES):
            if (len(found) >= wanted and attempt >= plainest) or failures == _MOST_FAILURES:
                break
            failures += 1
            # Values that repeat may not fill a set.
            is_distinct = request.distinct or failures > 1
            try:
                draft = self._draft(attempt, attempt < plainest or not found, is_distinct)
                if (key := (draft.sequence.receiver, draft.sequence.calls)) not in found:
                    found[key], failures = draft, 0
            except Unserved as unserved:
                obstacle = unserved
            if time.monotonic() > deadline:
                break
        if not found:
            raise obstacle
        return list(found.values())

    def _draft(self, attempt: int, is_plain: bool, is_distinct: bool) -> Draft:
        """If `is_plain`, it looks long for the most telling call."""
        target, random = self.target, Random(f"{self.seed} {attempt}")
        fewest, most = target.request.sizes
        size = fewest + attempt // (len(self.ways) or 1) % (min(most - fewest, 20) + 1)
        numbers = random.sample(range(1, max(_LETTERS, 6 * size)), 12 + 3 * size)
        if not is_distinct:
            numbers = random.choices(numbers[:_FEW_VALUES], k=len(numbers))
        recipe = self._receiver(attempt, numbers, size, random)
        misses = is_plain or random.random() < 0.25
        calls = self._calls(recipe, numbers, size, misses, JavaRandom(random.getrandbits(32)))
        draws = _MOST_DRAWS if target.operation.arity() else 1
        returns = _RETURNS_IF_PLAIN if is_plain else 1 if misses else 2
        move, alters, finds, error = choose(recipe, islice(calls, draws), returns)
        if move is None:
            raise Unserved(f"{target.request.target} threw or blocked in every attempt ({error})")
        if self.is_emptied:
            return target.draft(recipe, move, {}, alters or finds)._replace(emptied=True)
        counts = {OF_RECEIVER: size} if self.has_elements else target.counts(recipe, move, None)
        if not all(fewest <= number <= most for number in counts.values()):
            raise Unserved(f"no way was found to give it {plural(fewest, 'element')}")
        return target.draft(recipe, move, counts, alters or finds)

    # The receiver

    def _receiver(self, attempt: int, numbers: list[int], size: int, random: Random) -> Recipe:
        target, is_own = self.target, self.target.subject.java_class.isInstance
        if self.by_model:
            return self.by_model.filled(tuple(numbers), size, attempt == 0)
        if target.is_static:
            return NO_RECEIVER
        if self.ways and not self.is_emptied:
            way = self.ways[attempt % len(self.ways)]
            filled = way.fill(numbers[:size])
            if not (way.holds(numbers[:size]) and is_own(built(filled))):
                raise Unserved(f"no way was found to give it {plural(size, 'element')}")
            return Pool.recipeOf(filled, target.owner)
        if self.is_emptied:
            return Pool.recipeOf(self.ways[0].fill(()), target.owner)
        if not (own := [one for one in self._objects(target.owner) if is_own(built(one))]):
            raise Unserved(NO_OBJECT)
        start = self.maker.varied(own[attempt % len(own)], target.owner, numbers)
        return self._changed(Pool.recipeOf(start, target.owner), numbers[10:], random)

    def _objects(self, type: JavaType) -> list[object]:
        """Of a type that is no container. The first take values, and call no namesake."""
        namesake = self.target.has_namesake
        made = islice(self.maker.objects(type), _MOST_OBJECTS)
        return sorted(made, key=lambda one: (namesake(NO_RECEIVER, one), not values_in(one)))

    def _changed(self, recipe: Recipe, numbers: list[int], random: Random) -> Recipe:
        """After a few calls that put a given value into an object which is no container."""
        name, length = self.target.operation.name(), recipe.length() + _CHANGES
        methods = [one for one in self.fillings.methods(self.target.owner) if one.name() != name]
        for method in sorted(random.sample(methods, len(methods)), key=_oddness):
            move = self.maker.call(method, random.sample(numbers, len(numbers)))
            if move is not None and ObjectGraph.isChangedBy(recipe, move):
                recipe = recipe.plus(move)
            if recipe.length() == length:
                break
        return recipe

    # The arguments

    def _calls(
        self, recipe: Recipe, numbers: list[int], size: int, misses: bool, random: JavaRandom
    ) -> Iterator[Move]:
        """Without end. Most are aimed at what is held, but for the first if it `misses`."""
        operation, unused = self.target.operation, numbers[::-1]
        small = _SMALL if self.has_elements else size
        if misses and (move := self.maker.call(operation, unused)):
            yield _with(move, self._fixed_arguments(unused, small))

        def aims() -> Iterator[tuple[State, dict[int, object]]]:
            fixed = self._fixed_arguments(numbers[1:], small)
            yield holding(size, recipe, *fixed.values()), fixed
            yield holding(size), self._fixed_arguments(unused, small)
            # The elements may be copied into an argument, or an index may point into that.
            yield holding(_SMALL, recipe), self._fixed_arguments(numbers, size)

        for state, fixed in cycle(aims()):
            yield _with(self.maker.arguments.aimed(operation, state, random), fixed)

    def _fixed_arguments(self, numbers: Sequence[int], size: int) -> dict[int, object]:
        """By position, those that cannot just be drawn. Containers share most of their elements."""
        fixed: dict[int, object] = {}
        model, subject = self.target.request.model, self.target.subject
        is_small = self.has_elements and size == _SMALL
        for at, type in enumerate(self.target.operation.parameters):
            kind, own = subject.kind(type), numbers[len(fixed) :]
            if model and not model.is_measured and type.raw().getName() == "java.util.Comparator":
                fixed[at] = None  # The natural order is the only one that a model can follow.
            elif self.by_model and kind == Kind.SIBLING:
                fixed[at] = Sibling(self.by_model.filled(tuple(own), size, True))
            elif is_container(type) and not (kind == Kind.GROUP and is_small):
                for way in self.target.fillings(type)[:1]:
                    fixed[at] = way.fill(own[:size])
            elif not self.has_elements and kind not in (Kind.VALUE, Kind.CALLBACK):
                for made in self._objects(type)[:1]:
                    fixed[at] = self.maker.varied(made, type, own[at:])
        return fixed


def _with(move: Move, arguments: dict[int, object]) -> Move:
    for at, argument in arguments.items():
        move = move.with_(at, argument)
    return move


def _oddness(method: Operation) -> tuple[bool, bool]:
    return not takes_values(method), not method.result.isVoid()
