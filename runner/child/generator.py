"""The built-in engine: seeded random tests that are steered by running them."""

import time
from collections.abc import Hashable, Iterator
from itertools import cycle, islice
from random import Random
from typing import Any

from grammars.models.argument_classes import helpers_for
from grammars.models.model import CONSTRUCTOR, Model, cell_types
from grammars.models.values import Contents
from grammars.tree import (
    Call,
    Cast,
    Declare,
    Evaluate,
    Expression,
    Field,
    Group,
    Literal,
    Name,
    New,
    Statement,
    Type,
)
from runner.child.builder import PLACES, Builder
from runner.child.harness import Harness, harness_for
from runner.child.marshalling import Lambda, Sibling
from runner.child.subject import Recipe, Threw, linkage_errors
from runner.protocol.messages import GeneratedTests, GenerationRequest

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
    tests: list[tuple[Statement, ...]] = []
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
            obstacle = obstacle or f"no calls were found that fill the object to {size} elements"
            continue
        builder.supply = cycle(unused).__next__
        for place in islice(places, _MOST_AIMS if target.parameters else 1):
            if (move := builder.aimed_move(target, recipe, size, place)) is None:
                return GeneratedTests([], f"an argument of {request.target} cannot be built")
            try:
                harness.subject.build((*recipe, move))
            except Threw as error:
                words = linkage_errors.get(request.target)
                obstacle = f"{request.target} threw or blocked in every attempt ({words or error})"
            else:
                tests.append(tuple(_statements(model, (*recipe, move), Name("container"))))
                break
    return GeneratedTests(tests, "" if tests else obstacle)


def _object(
    harness: Harness, model: Model, request: GenerationRequest, attempt: int, size: int
) -> tuple[Recipe | None, list[int]]:
    """An object, and numbers for further values. It does not depend on the target."""
    random = Random(f"{request.seed} {attempt}")
    builder, many = Builder(harness, model, request.builders, random), 100 + 3 * size
    pool = (
        random.sample(range(many), many) if request.distinct else random.choices(range(4), k=many)
    )
    builder.supply = cycle(pool).__next__
    builder.is_distinct = request.distinct and harness.stored_types[-1].unboxed != "boolean"
    return builder.build(size, size + random.randint(3, 10)), pool[:-50:-1]


def _places(random: Random) -> Iterator[str]:
    while True:
        yield from random.sample(PLACES, len(PLACES))


def _statements(model: Model, recipe: Recipe, receiver: Name) -> Iterator[Statement]:
    """The recipe as a test such as Randoop writes: every argument cast to its parameter's type."""
    for number, (member, arguments) in enumerate(recipe):
        written: list[Expression] = []
        for at, (argument, declared) in enumerate(zip(arguments, member.types, strict=True)):
            type, name = model.stored(declared), Name(f"{receiver.id}{number}_{at}")
            value: Expression = name
            if isinstance(argument, Lambda):
                value = model.callback(declared)
                type = value.type
            elif isinstance(argument, Sibling):
                yield from _statements(model.model_for(declared) or model, argument.recipe, name)
            elif isinstance(made := _expression(argument, type), Group) and not type.dimensions:
                yield from _helper(name, made)
            else:
                value = made
            written.append(Cast(type, value))
        if not member.creates:
            yield Evaluate(Call(receiver, member.name, tuple(written)))
        elif member.name == CONSTRUCTOR:
            yield Declare(model.type, receiver.id, New(model.type, tuple(written)))
        else:
            factory = Call(Type(model.name), member.name, tuple(written))
            yield Declare(model.type, receiver.id, factory)


def _helper(name: Name, group: Group) -> Iterator[Statement]:
    helper = next(helpers_for(group.type))
    type = Type(helper.name, group.type.arguments)
    yield Declare(type, name.id, New(type))
    for at, value in enumerate(group.values):
        yield Evaluate(
            Call(name, "put", (group.keys[at], value))
            if group.keys
            else Call(name, "add", (value,))
        )


def _expression(argument: Any, type: Type) -> Expression:
    if isinstance(argument, Contents):
        cell = cell_types(type)[1]
        keys = None if argument.keys is None else tuple(_expression(k, cell) for k in argument.keys)
        return Group(type, tuple(_expression(value, cell) for value in argument.values), keys)
    return argument if isinstance(argument, (Literal, New, Field)) else Literal(argument)
