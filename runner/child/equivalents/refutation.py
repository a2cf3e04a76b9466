"""Phase 2: many varied states and arguments on which the target returns."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import cycle
from random import Random

from grammars.models.model import Method
from grammars.models.operations import Effect
from grammars.tree import INT, NULL
from runner.child.builder import PLACES, Builder
from runner.child.equivalents.machine import Case, Machine
from runner.child.subject import MethodCall, Recipe

STATES = 250

_SIZES = (0, 1, 2, 3, 1, 4, 2, 6, 3, 5, 8, 0, 2, 11, 4, 3, 7, 10, 5, 2, 17)
_LARGE = (33, 70)
_RANGES = ((0, 2), (0, 4), (-3, 6), (0, 1000), (5, 6))  # A narrow one gives repeated values.


def varied_cases(
    machine: Machine,
    target: Method,
    builders: Sequence[str],
    random: Random,
    tick: Callable[[], None],
) -> list[Case]:
    """Up to `STATES` different cases, the small ones first: they make the best counterexamples."""
    builder = Builder(machine.harness, machine.model, builders, random)
    cases: dict[Case, None] = {}
    for _, size in zip(range(4 * STATES), _sizes(), strict=False):
        tick()
        low, high = (0, 1000) if size in _LARGE else random.choice(_RANGES)
        builder.supply = partial(
            random.randrange, low, high + size * (machine.model.shape.kind in ("set", "map"))
        )
        recipe = builder.build(size, room=max(1, size + random.choice((0, 1, 5))))
        if recipe and (recipe := _stirred(machine, builder, recipe, size)):
            size = machine.harness.count(recipe) or 0
            move = builder.aimed_move(target, recipe, size, random.choice(PLACES))
            if move and (case := machine.case((*recipe, _at_boundary(move, size, random)))):
                cases[case] = None
        if len(cases) == STATES:
            break
    return sorted(cases, key=lambda case: case.state.size)


def _sizes() -> Iterator[int]:
    yield from _LARGE
    yield from cycle(_SIZES)


def _stirred(machine: Machine, builder: Builder, recipe: Recipe, size: int) -> Recipe:
    """Now and then with a null, or after a removal, which a generator never brings about."""
    chance, harness = builder.random.random(), machine.harness
    move = None
    if chance < 0.08 and machine.model.shape.allows_null:
        member, arguments = harness.filled([1])[-1]
        move = (
            None if member.types[-1].is_primitive else MethodCall(member, (*arguments[:-1], NULL))
        )
    elif chance < 0.25 and (
        shrinkers := [m for m in machine.methods if m.effect is Effect.SHRINKS]
    ):
        move = builder.aimed_move(builder.random.choice(shrinkers), recipe, size, "anywhere")
    return (*recipe, move) if move and harness.works((*recipe, move)) else recipe


def _at_boundary(move: MethodCall, size: int, random: Random) -> MethodCall:
    edges = (-1, 0, 1, 2, size - 1, size, size + 1, size + 12)
    arguments = tuple(
        random.choice(edges) if type == INT and random.random() < 0.4 else argument
        for argument, type in zip(move.arguments, move.member.types, strict=True)
    )
    return move._replace(arguments=arguments)
