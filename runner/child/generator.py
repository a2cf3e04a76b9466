"""The built-in engine: seeded random tests that are steered by running them."""

import time
from collections.abc import Iterator
from itertools import cycle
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
from runner.child.harness import harness_for
from runner.child.subject import Recipe
from runner.protocol.messages import GeneratedTests, GenerationRequest


def generate(model: Model, request: GenerationRequest, banned: dict[str, str]) -> GeneratedTests:
    """Tests that each build one object and call the target on it without an exception."""
    harness, random = harness_for(model.name, frozenset(banned)), Random(request.seed)
    if request.target not in harness.subject.methods:
        return GeneratedTests(
            [], f"{request.target} {banned.get(request.target, 'is not in this JDK')}"
        )
    builder, target = (
        Builder(harness, model, request.builders, random),
        model.by_signature[request.target],
    )
    fewest, most = request.sizes
    sizes = range(fewest, min(most, fewest + 20, model.shape.capacity or most) + 1) or [fewest]
    deadline, obstacle = time.monotonic() + request.seconds, ""
    tests: list[tuple[Statement, ...]] = []
    for attempt, size, place in zip(range(8 * request.tests), cycle(sizes), _places(random)):
        if (
            len(tests) == request.tests
            or time.monotonic() > deadline
            or (attempt > 60 and not tests)
        ):
            break
        pool = random.sample(range(100 + 12 * size), 100 + 12 * size)
        builder.supply = cycle(pool).__next__ if request.distinct else lambda: random.randrange(4)
        if (recipe := builder.build(size, size + random.randint(3, 10))) is None:
            obstacle = (
                obstacle or f"no calls that can be followed fill the object to {size} elements"
            )
        elif (move := builder.aimed_move(target, recipe, size, place)) is None:
            return GeneratedTests([], f"an argument of {request.target} cannot be built")
        elif harness.works((*recipe, move)):
            tests.append(tuple(_statements(model, (*recipe, move))))
        else:
            obstacle = f"{request.target} threw or blocked in every attempt"
    return GeneratedTests(tests, "" if tests else obstacle)


def _places(random: Random) -> Iterator[str]:
    while True:
        yield from random.sample(PLACES, len(PLACES))


def _statements(model: Model, recipe: Recipe) -> Iterator[Statement]:
    """The recipe as a test such as Randoop writes: every argument cast to its parameter's type."""
    receiver = Name("container")
    for number, (member, arguments) in enumerate(recipe):
        written: list[Expression] = []
        for at, (argument, type) in enumerate(zip(arguments, member.types, strict=True)):
            value, type = _expression(argument, model.stored(type)), model.stored(type)
            if isinstance(value, Group) and not type.dimensions:
                yield from _helper(Name(f"group{number}_{at}"), value)
                value = Name(f"group{number}_{at}")
            written.append(Cast(type, value))
        if not member.creates:
            yield Evaluate(Call(receiver, member.name, tuple(written)))
        elif member.name == CONSTRUCTOR:
            yield Declare(model.type, receiver.id, New(model.type, tuple(written)))
        else:
            yield Declare(
                model.type, receiver.id, Call(Type(model.name), member.name, tuple(written))
            )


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
