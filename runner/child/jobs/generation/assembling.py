"""The built-in engine for a static target, and for a receiver that plain calls cannot fill."""

from collections.abc import Iterator
from itertools import islice
from random import Random
from typing import NamedTuple

from grammars.errors import plural
from runner.child.bridge.java import Move, Operation, Recipe
from runner.child.bridge.members import written
from runner.child.bridge.subject import missing_classes
from runner.child.jobs.generation.aiming import Aimer, elements_in
from runner.child.jobs.generation.effects import choose
from runner.child.jobs.generation.targets import Target, Unserved, target_for
from runner.child.making.assembly.members import takes_values
from runner.child.making.assembly.planner import DEEPEST, Avoided, planner_for
from runner.child.making.assembly.plans import NO_RECEIVER, Supply, Takes, changes, move_of
from runner.child.making.assembly.receivers import Holder, receivers_of
from runner.protocol.messages import NO_OBJECT, AssemblyRequest, Draft, Drafts

_MOST_DRAWS = 24
_MOST_FAILURES = 12
"""How many attempts in a row may bring nothing new."""
_CHANGES = 2
_LETTERS, _FEW_VALUES = 52, 4
_SMALL = 2
"""The size of a container that is passed to a receiver which has elements of its own."""


def assemble(
    name: str, request: AssemblyRequest, wanted: int, seed: int, banned: dict[str, str]
) -> Drafts:
    """The plainest come first, and they are the same however many are `wanted`."""
    try:
        target = target_for(name, request, banned)
        drafts = _Assembler(target, Avoided(), seed).drafts(wanted)
        if any(draft.measures.shares_name for draft in drafts):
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


class _Start(NamedTuple):
    """A receiver, as the target finds it."""

    recipe: Recipe
    holder: Holder | None = None


class _Assembler:
    def __init__(self, target: Target, avoided: Avoided, seed: int) -> None:
        self.target, self.seed = target, seed
        self.planner = planner_for(target.subject, avoided)
        self.receivers = None if target.is_static else receivers_of(self.planner, target.owner)
        self.holders = self.receivers.holders if self.receivers else []

    def drafts(self, wanted: int, may_be_empty: bool = False) -> list[Draft]:
        if self.receivers and not self.receivers.plain:
            raise Unserved(NO_OBJECT)
        is_emptied = may_be_empty and not self.holders and self._is_fillable()
        found: dict[object, Draft] = {}
        plainest, failures, obstacle = len(self.holders) or 1, 0, Unserved()
        for attempt in range(8 * wanted + _MOST_FAILURES):
            if (len(found) >= wanted and attempt >= plainest) or failures == _MOST_FAILURES:
                break
            failures += 1
            is_plain = attempt < plainest or not found
            # Values that repeat may not fill a set.
            is_distinct = self.target.request.distinct or failures > 1
            try:
                draft = self._draft(attempt, is_plain, is_distinct, is_emptied)
            except Unserved as unserved:
                obstacle = unserved
                continue
            if (key := (draft.sequence.receiver, draft.sequence.calls)) not in found:
                found[key], failures = draft, 0
        if not found:
            raise obstacle
        return list(found.values())

    def _is_fillable(self) -> bool:
        """By any method, the target among them."""
        subject, owner = self.target.subject, self.target.owner
        return bool(self.receivers and receivers_of(planner_for(subject), owner).holders)

    def _draft(self, attempt: int, is_plain: bool, is_distinct: bool, is_emptied: bool) -> Draft:
        target, random = self.target, Random(f"{self.seed} {attempt}")
        fewest, most = target.request.sizes
        size = fewest + attempt // (len(self.holders) or 1) % (min(most - fewest, 20) + 1)
        numbers = random.sample(range(1, max(_LETTERS, 6 * size)), 12 + 3 * size)
        if not is_distinct:
            numbers = random.choices(numbers[:_FEW_VALUES], k=len(numbers))
        supply = Supply(tuple(numbers), size)
        recipe, holder = self._start(attempt, supply, random, is_emptied)
        aimer = Aimer(self.planner, target.operation, random)
        if (type := aimer.obstacle) is not None:
            raise Unserved(f"no argument of the type {written(type)} can be built")
        held = [] if target.is_static else elements_in(recipe)
        if holder:
            others = elements_in(holder.plan.recipe(supply._replace(size=0), target.owner))
            held = [element for element in held if element not in others]
        own = supply._replace(size=_SMALL) if holder or is_emptied else supply
        moves = aimer.moves(own, held, is_plain, size)
        draws = _MOST_DRAWS if target.operation.arity() else 1
        move, alters, finds, error = choose(recipe, islice(moves, draws), takes_any=not is_plain)
        acts = alters or finds
        if move is None:
            raise Unserved(f"{target.request.target} threw or blocked in every attempt ({error})")
        if is_emptied:
            return target.draft(recipe, move, {}, acts)._replace(emptied=True)
        count = holder and (lambda receiver: holder.size(supply, receiver))
        counts = target.counts(recipe, move, count)
        if not all(fewest <= number <= most for number in counts.values()):
            raise Unserved(f"no way was found to give it {plural(fewest, 'element')}")
        return target.draft(recipe, move, counts, acts)

    def _start(self, attempt: int, supply: Supply, random: Random, is_emptied: bool) -> _Start:
        if self.receivers is None:
            return _Start(NO_RECEIVER)
        if self.holders:
            holder = self.holders[attempt % len(self.holders)]
            return _Start(holder.plan.recipe(supply, self.target.owner), holder)
        if is_emptied:
            empty = supply._replace(size=0)
            return _Start(self.receivers.plain[0].recipe(empty, self.target.owner))
        plans = sorted(self.receivers.plain, key=lambda plan: plan.takes is not Takes.SOME)
        recipe = plans[attempt % len(plans)].recipe(supply, self.target.owner)
        for move in islice(self._changes(recipe, supply.skipping(10), random), _CHANGES):
            recipe = recipe.plus(move) if recipe.plus(move).works() else recipe
        return _Start(recipe)

    def _changes(self, recipe: Recipe, supply: Supply, random: Random) -> Iterator[Move]:
        """Calls that put a given value into an object which is no container."""
        assert self.receivers
        name = self.target.operation.name()
        methods = [m for m in self.receivers.methods if m.arity() and m.name() != name]
        for method in sorted(random.sample(methods, len(methods)), key=_oddness):
            for arguments in islice(self.planner.rows(method, DEEPEST - 1), 1):
                supply = supply.skipping(method.arity())
                move = move_of(method, arguments, supply._replace(size=_SMALL))
                if changes(recipe, move):
                    yield move


def _oddness(method: Operation) -> tuple[bool, bool]:
    return not takes_values(method), not method.result.isVoid()
