"""The built-in engine: make a receiver by a plan, and aim calls of the target at it."""

import time
from collections.abc import Hashable, Iterator
from itertools import cycle, islice
from random import Random
from typing import NamedTuple

from grammars.errors import plural
from grammars.models.measures import OF_RECEIVER
from runner.child import channel
from runner.child.bridge.java import Move, Operation, Recipe
from runner.child.bridge.members import written
from runner.child.bridge.subject import missing_classes
from runner.child.jobs.generation.effects import choose
from runner.child.jobs.generation.targets import Target, target_for
from runner.child.making.aiming import Aim, Aimer, Held, held_by
from runner.child.making.collaborators import takes_values
from runner.child.making.filling import Filling
from runner.child.making.harness import harness_for
from runner.child.making.planner import DEEPEST, Avoided, planner_for
from runner.child.making.plans import (
    NO_RECEIVER,
    Plan,
    Supply,
    Takes,
    Unserved,
    changes,
    move_of,
)
from runner.child.making.receivers import receivers_of
from runner.protocol.messages import NO_OBJECT, AssemblyRequest, Draft, Drafts

_MOST_DRAWS, _RETURNS_IF_PLAIN = 24, 12
_MOST_FAILURES = 12
"""How many attempts in a row may bring nothing new."""
_CHANGES = 2
_LETTERS, _FEW_VALUES = 52, 4
_SMALL = 2
"""The size of a container that is passed to a receiver which has elements of its own."""

_MOST_FILLINGS = 16
_fillings: dict[Hashable, Filling] = {}
"""Each request brings its own copy of the model, so a cache by its arguments would never hit."""


def assemble(
    name: str, request: AssemblyRequest, wanted: int, seed: int, banned: dict[str, str]
) -> Drafts:
    """The plainest come first, and they are the same however many are `wanted`."""
    try:
        target = target_for(name, request, banned)
        drafts = _Assembler(target, Avoided(), seed).drafts(wanted)
        if not request.model and any(draft.measures.shares_name for draft in drafts):
            drafts = _without_namesakes(target, drafts, wanted, seed)
    except Unserved as unserved:
        return Drafts([], missing_classes() or str(unserved))
    return Drafts(drafts)


def _without_namesakes(target: Target, drafts: list[Draft], wanted: int, seed: int) -> list[Draft]:
    """Failing that, SBES gets an empty receiver, and anyone else the `drafts`."""
    assembler = _Assembler(target, target.avoided, seed)
    if target.request.for_sbes:
        return assembler.drafts(wanted, may_be_empty=True)
    try:
        return assembler.drafts(wanted) if assembler.holders or target.is_static else drafts
    except Unserved:
        return drafts


def _filling(target: Target) -> Filling | None:
    request, subject = target.request, target.subject
    if request.model is None:
        return None
    key = subject, request.model.is_measured, request.builders, request.distinct
    if key not in _fillings:
        if len(_fillings) == _MOST_FILLINGS:
            _fillings.clear()
        harness = harness_for(subject.name, subject.banned)
        _fillings[key] = Filling(harness, request.model, request.builders, request.distinct)
    return _fillings[key]


class _Attempt(NamedTuple):
    number: int
    is_plain: bool
    """Whether to look for the most telling call, with the plainest arguments."""
    is_distinct: bool


class _Assembler:
    def __init__(self, target: Target, avoided: Avoided, seed: int) -> None:
        self.target, self.seed = target, seed
        self.planner, self.filling = planner_for(target.subject, avoided), _filling(target)
        is_planned = not (target.is_static or self.filling)
        self.receivers = receivers_of(self.planner, target.owner) if is_planned else None
        self.holders = self.receivers.holders if self.receivers else []
        sibling = self.filling.plain if self.filling else None
        self.aimer = Aimer(self.planner, target.operation, target.request.model, sibling)
        self.is_emptied = False

    def drafts(self, wanted: int, may_be_empty: bool = False) -> list[Draft]:
        if self.receivers and not self.receivers.plain:
            raise Unserved(NO_OBJECT)
        if (type := self.aimer.obstacle) is not None:
            raise Unserved(f"no argument of the type {written(type)} can be built")
        self.is_emptied = may_be_empty and not self.holders and self._is_fillable()
        found: dict[Hashable, Draft] = {}
        request, plainest = self.target.request, len(self.holders) or 1
        failures, obstacle = 0, Unserved()
        deadline = time.monotonic() + min(request.seconds, channel.seconds_left())
        for number in range(8 * wanted + _MOST_FAILURES):
            if (len(found) >= wanted and number >= plainest) or failures == _MOST_FAILURES:
                break
            failures += 1
            # Values that repeat may not fill a set.
            is_distinct = request.distinct or failures > 1
            try:
                draft = self._draft(_Attempt(number, number < plainest or not found, is_distinct))
                if (key := (draft.sequence.receiver, draft.sequence.calls)) not in found:
                    found[key], failures = draft, 0
            except Unserved as unserved:
                obstacle = unserved
            if time.monotonic() > deadline:
                break
        if not found:
            raise obstacle
        return list(found.values())

    def _is_fillable(self) -> bool:
        """By any method, the target among them."""
        subject, owner = self.target.subject, self.target.owner
        return bool(self.receivers and receivers_of(planner_for(subject), owner).holders)

    def _draft(self, attempt: _Attempt) -> Draft:
        target, random = self.target, Random(f"{self.seed} {attempt.number}")
        fewest, most = target.request.sizes
        round, turn = divmod(attempt.number, len(self.holders) or 1)
        size = fewest + round % (min(most - fewest, 20) + 1)
        numbers = random.sample(range(1, max(_LETTERS, 6 * size)), 12 + 3 * size)
        if not attempt.is_distinct:
            numbers = random.choices(numbers[:_FEW_VALUES], k=len(numbers))
        supply, holder = Supply(tuple(numbers), size), self.holders[turn] if self.holders else None
        if self.filling:
            plan = self.filling.mixed if attempt.number else self.filling.plain
            recipe, held = self._filled(plan, supply)
        elif holder:
            recipe, held = self._filled(holder.plan, supply)
        else:
            recipe = self._unfilled(attempt.number, supply, random)
            held = [] if target.is_static else held_by(recipe)
        draws = _MOST_DRAWS if target.operation.arity() else 1
        # An adder is better given something new, unless it takes nothing else.
        misses = self.aimer.is_adder or (not attempt.is_plain and random.random() < 0.25)
        moves = islice(self._moves(supply, held, random, attempt.is_plain, misses), draws)
        returns = _RETURNS_IF_PLAIN if attempt.is_plain else 1 if misses else 2
        move, alters, finds, error = choose(recipe, moves, returns)
        if move is None:
            raise Unserved(f"{target.request.target} threw or blocked in every attempt ({error})")
        if self.is_emptied:
            return target.draft(recipe, move, {}, alters or finds)._replace(emptied=True)
        count = holder and (lambda receiver: holder.size(supply, receiver))
        counts = {OF_RECEIVER: size} if self.filling else target.counts(recipe, move, count)
        if not all(fewest <= number <= most for number in counts.values()):
            raise Unserved(f"no way was found to give it {plural(fewest, 'element')}")
        return target.draft(recipe, move, counts, alters or finds)

    def _moves(
        self, supply: Supply, held: list[Held], random: Random, is_plain: bool, misses: bool
    ) -> Iterator[Move]:
        """Calls without end, most aimed at what is `held`; but not the first, if it `misses`."""
        size, has_elements = supply.size, bool(self.filling or self.holders or self.is_emptied)
        indexes = range(size + self.aimer.is_adder or 1) if held else range(1, max(size, 1) + 1)

        fresh = cycle(reversed(supply.numbers))
        aimed = Aim(supply._replace(size=_SMALL if has_elements else size), fresh, indexes, held)
        unaimed = aimed._replace(supply=aimed.supply.skipping(2 * size * has_elements), held=())
        if misses:
            yield self.aimer.move(unaimed, random, is_plain)
        while True:
            aims = [aimed, random.choice([aimed, unaimed])]
            if self.target.operation.arity() > 1 or self.aimer.takes_objects:
                # The elements may be copied into an argument, or an index may point into that.
                aims += [aimed._replace(supply=supply), aimed._replace(indexes=range(_SMALL))]
            yield from (self.aimer.move(aim, random, is_plain) for aim in aims)
            is_plain = is_plain and random.random() < 0.8

    def _filled(self, plan: Plan, supply: Supply) -> tuple[Recipe, list[Held]]:
        """A receiver, and what it was given as elements rather than for its making."""
        owner = self.target.owner
        recipe = plan.recipe(supply, owner)
        making = recipe.creation() if self.filling else plan.recipe(supply._replace(size=0), owner)
        others = held_by(making)
        return recipe, [element for element in held_by(recipe) if element not in others]

    def _unfilled(self, attempt: int, supply: Supply, random: Random) -> Recipe:
        if self.receivers is None:
            return NO_RECEIVER
        if self.is_emptied:
            return self.receivers.plain[0].recipe(supply._replace(size=0), self.target.owner)
        plans = sorted(self.receivers.plain, key=lambda plan: plan.takes is not Takes.SOME)
        recipe = plans[attempt % len(plans)].recipe(supply, self.target.owner)
        methods = self.receivers.methods
        for move in islice(self._changes(recipe, methods, supply.skipping(10), random), _CHANGES):
            recipe = recipe.plus(move) if recipe.plus(move).works() else recipe
        return recipe

    def _changes(
        self, recipe: Recipe, methods: list[Operation], supply: Supply, random: Random
    ) -> Iterator[Move]:
        """Calls that put a given value into an object which is no container."""
        methods = [m for m in methods if m.arity() and m.name() != self.target.operation.name()]
        for method in sorted(random.sample(methods, len(methods)), key=_oddness):
            for arguments in islice(self.planner.rows(method, DEEPEST - 1), 1):
                supply = supply.skipping(method.arity())
                move = move_of(method, arguments, supply._replace(size=_SMALL))
                if changes(recipe, move):
                    yield move


def _oddness(method: Operation) -> tuple[bool, bool]:
    return not takes_values(method), not method.result.isVoid()
