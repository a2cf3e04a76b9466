"""The built-in engine: seeded random tests that are steered by running them."""

import time
from collections.abc import Hashable, Iterator
from functools import partial
from itertools import cycle, islice, takewhile
from random import Random

from grammars.errors import plural
from grammars.models.model import Method, Model
from grammars.models.operations import Effect
from runner.child.bridge.export import Exporter
from runner.child.bridge.java import Recipe
from runner.child.jobs.generation.builder import PLACES, Builder
from runner.child.jobs.generation.effects import choose
from runner.child.making.states.harness import Harness, harness_for
from runner.protocol.messages import GeneratedTests, GenerationRequest
from runner.protocol.sequence import Sequence

_MOST_ATTEMPTS = 30
"""How many objects to build before giving up on a target."""
_MOST_AIMS = 6
"""How often to draw the target's arguments for one object."""
_MOST_KEPT = 5000

_built: dict[Hashable, tuple[Recipe | None, list[int]]] = {}
"""The targets of a class share its objects."""


def generate(model: Model, request: GenerationRequest, banned: dict[str, str]) -> GeneratedTests:
    """Tests that each build one object and call the target on it without an exception."""
    harness, random = harness_for(model.name, frozenset(banned)), Random(request.seed)
    if request.target not in harness.subject.methods:
        why = banned.get(request.target, "is not in this JDK")
        return GeneratedTests([], f"{request.target} {why}")
    builder = Builder(harness, model, request.builders, random)
    target, (fewest, most) = model.by_signature[request.target], request.sizes
    sizes = range(fewest, min(most, fewest + 20, model.shape.capacity or most) + 1) or [fewest]
    deadline, obstacle, places = time.monotonic() + request.seconds, "", _places(random)
    tests: list[Sequence] = []
    if len(_built) > _MOST_KEPT:
        _built.clear()
    for attempt, size in zip(range(8 * request.tests + _MOST_ATTEMPTS), cycle(sizes)):
        is_hopeless = attempt > _MOST_ATTEMPTS and not tests
        if len(tests) == request.tests or is_hopeless or time.monotonic() > deadline:
            break
        key = (
            harness,
            model.is_measured,
            request.builders,
            request.distinct,
            request.seed,
            attempt,
            size,
        )
        if key not in _built:
            _built[key] = _object(harness, model, request, attempt, size)
        recipe, unused = _built[key]
        if recipe is None:
            elements = plural(size, "element")
            obstacle = obstacle or f"no calls were found that fill the object to {elements}"
            continue
        builder.supply = cycle(unused).__next__
        is_plain = attempt == 0
        aims = _plain_places(target) if is_plain else islice(places, _MOST_AIMS)
        aim = partial(builder.aimed_move, target, recipe, size, is_plain=is_plain)
        moves = takewhile(bool, map(aim, aims if target.parameters else PLACES[:1]))
        choice = choose(recipe, moves, takes_any=not is_plain)
        if choice.move is None and not choice.error:
            return GeneratedTests([], f"an argument of {request.target} cannot be built")
        if choice.move is None:
            obstacle = f"{request.target} threw or blocked in every attempt ({choice.error})"
            continue
        tests.append(Exporter(harness.subject.makers).scenario(recipe, choice.move))
    return GeneratedTests(tests, "" if tests else obstacle)


def _object(
    harness: Harness, model: Model, request: GenerationRequest, attempt: int, size: int
) -> tuple[Recipe | None, list[int]]:
    """An object, and numbers for further values. It does not depend on the target.

    The first is what a person would write: the plainest creator, and calls of one method.
    """
    random, is_plain = Random(f"{request.seed} {attempt}"), attempt == 0
    builders = request.builders[:1] if is_plain else request.builders
    builder, many = Builder(harness, model, builders, random), 100 + 3 * size
    pool = (
        random.sample(range(many), many) if request.distinct else random.choices(range(4), k=many)
    )
    builder.supply = cycle(pool).__next__
    builder.is_distinct = request.distinct and harness.stored_types[-1].unboxed != "boolean"
    return builder.build(size, size + random.randint(3, 10), is_plain), pool[:-50:-1]


def _plain_places(target: Method) -> tuple[str, ...]:
    """A method that adds is given something new, and any other something that is there."""
    there = ("middle", "first", "last", "middle", "anywhere", "middle")
    return ("absent", *there) if target.effect is Effect.GROWS else (*there, "absent")


def _places(random: Random) -> Iterator[str]:
    while True:
        yield from random.sample(PLACES, len(PLACES))
