"""Replay a suite's tests, and draft a scenario from each call of a target."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, count, islice

from grammars.models.measures import OF_RECEIVER
from grammars.syntax.literals import is_natural
from grammars.tree import Literal
from runner.child.bridge.export import Unwritable
from runner.child.bridge.java import (
    Group,
    JavaType,
    Move,
    Operation,
    Pool,
    Recipe,
    Sibling,
    Values,
)
from runner.child.bridge.subject import Subject, subject_named
from runner.child.bridge.values import constant
from runner.child.jobs.generation.effects import choose
from runner.child.jobs.generation.resizing import variants
from runner.child.jobs.generation.targets import Target, target_for
from runner.child.making.counting import Count
from runner.child.making.filling import fillings_for
from runner.child.making.recipes import NO_RECEIVER, Unserved, parts, result_of, values_in
from runner.child.replay import moves
from runner.child.replay.lookup import Callee
from runner.child.replay.origins import After, Call, Given, Items, Origin, history
from runner.child.replay.statements import replay_in_library
from runner.protocol.messages import AssemblyRequest, Carved, CarvingRequest, Draft
from runner.protocol.suites import SuiteTest

_MOST_CALLS = 300
_TOO_MANY = f"only the {_MOST_CALLS} longest different calls of a method are tried"
_FIRST_FRESH = 11


def carve(
    name: str, request: CarvingRequest, tests: Sequence[SuiteTest], banned: dict[str, str]
) -> list[Carved]:
    """For each of `tests`."""
    subject = subject_named(name, frozenset(banned))
    replays = replay_in_library(subject, tests)
    calls = dict.fromkeys(
        c for runs in replays for run in runs for c in run.calls if c.is_on_subject
    )
    plain = moves.Moves(subject, ())
    signatures = {call: _signature(call, plain, subject) for call in calls}
    outcomes: dict[Call, Draft | str] = {}
    for signature in request.targets:
        own = sorted((c for c in calls if signatures[c] == signature), key=lambda c: -c.size)
        outcomes |= dict.fromkeys(own[_MOST_CALLS:], _TOO_MANY)
        asked = AssemblyRequest(signature, request.sizes, request.for_sbes)
        for call in own[:_MOST_CALLS]:
            try:
                outcomes[call] = _draft(target_for(name, asked, banned), call, request)
            except Unserved as error:
                outcomes[call] = str(error)
            except (Unwritable, moves.Unwritable):
                outcomes[call] = "it needs an object that no scenario can make"
    return [
        Carved(
            [(signatures[c], outcomes[c]) for run in runs for c in run.calls if c in outcomes],
            {call.callee.name for run in runs for call in run.calls},
            next((run.gap for run in runs if run.gap), ""),
        )
        for runs in replays
    ]


def _signature(call: Call, plain: moves.Moves, subject: Subject) -> str:
    """That of the class's own member, where the test may have called it through a supertype."""
    try:
        return str(plain.operation(subject.java.type, call.callee).signature)
    except moves.Unwritable:
        return ""


def _draft(target: Target, call: Call, request: CarvingRequest) -> Draft:
    recipe, move = _ScenarioMoves(target, call).of_target()
    others = (part for part in (*parts(recipe), *parts(move)) if isinstance(part, Move))
    for operation in (other.operation() for other in others):
        if operation.obstacle is not None and operation.owner.raw() != target.subject.java_class:
            raise Unserved(f"{operation.signature} {operation.obstacle}")
    counter = None if target.is_static else fillings_for(target.subject).counter(target.owner)
    (fewest, most), before = request.sizes, target.counts(recipe, move, counter)
    for at, size in before.items():
        wanted = fewest if size < fewest and request.pads else size
        if (wanted := most if size > most and request.trims else wanted) != size:
            recipe, move = _resized(target, recipe, move, counter, at, wanted)
    counts = target.counts(recipe, move, counter)
    _, changes, finds, error = choose(recipe, [move], returns=1)
    if error:
        raise Unserved(f"the target throws {error}")
    return target.draft(recipe, move, counts, changes or finds)._replace(
        padded=any(counts[at] > size for at, size in before.items()),
        trimmed=any(counts[at] < size for at, size in before.items()),
    )


def _resized(
    target: Target, recipe: Recipe, move: Move, counter: Count | None, at: int, wanted: int
) -> tuple[Recipe, Move]:
    """With `wanted` elements at one place: by the test's own calls, or else filled anew."""
    is_receiver, size = at == OF_RECEIVER, target.counts(recipe, move, counter)[at]
    made = Sibling(recipe) if is_receiver else move.arguments()[at]
    type = target.owner if is_receiver else target.operation.parameters[at]
    taken = {*_numbers(recipe), *_numbers(move)}
    fresh = (number for number in count(_FIRST_FRESH) if number not in taken)
    for other in chain(
        variants(made, wanted - size, fresh), _refilled(target, made, type, size, wanted)
    ):
        pair = (
            (Pool.recipeOf(other, type), move) if is_receiver else (recipe, move.with_(at, other))
        )
        with suppress(Unserved):
            if target.counts(*pair, counter)[at] == wanted:
                return pair
    return recipe, move


def _refilled(
    target: Target, made: object, type: JavaType, size: int, wanted: int
) -> Iterator[object]:
    """With its own numbers first."""
    numbers = _numbers(made)
    step = len(numbers) // size if size else 0  # An element may be a key and a value.
    own = numbers[-size * step :: step] if step else []
    fresh = (number for number in count(_FIRST_FRESH) if number not in numbers)
    elements = [*own, *islice(fresh, wanted)][:wanted]
    yield from (way.fill(elements) for way in target.fillings(type))


def _numbers(made: object) -> list[int]:
    return [one for one in map(constant, values_in(made)) if isinstance(one, int)]


class _ScenarioMoves(moves.Moves):
    """For one call. Whatever is an element becomes a number, and equal ones stay equal."""

    def __init__(self, target: Target, call: Call) -> None:
        super().__init__(target.subject, ())
        self._target, self._call = target, call
        self._stored: dict[Origin, object] = {}
        taken = set(_literals(call))
        self._free = (number for number in count(_FIRST_FRESH) if Literal(number) not in taken)

    def of_target(self) -> tuple[Recipe, Move]:
        target, call = self._target, self._call
        recipe = NO_RECEIVER if call.on is None else self._recipe(call.on, target.owner)
        return recipe, self._with_arguments(target.operation, call)

    def _object(self, origin: Call | After, wanted: JavaType) -> object:
        recipe = self._recipe(origin, wanted.concrete())
        return result_of(recipe.creation()) if recipe.length() == 1 else Sibling(recipe)

    def _argument(self, origin: Origin, wanted: JavaType) -> object:
        if isinstance(origin, Given) and isinstance(origin.argument, Group | Sibling):
            raise Unserved("the contents of an argument are not known")
        raw, source = Values.classFor(wanted), history(origin)[0]
        if raw is None or (wanted.variable() is None and raw == wanted.boxed()):
            return super()._argument(origin, wanted)
        if source not in self._numbers:
            own = source.value if isinstance(source, Literal) and is_natural(source) else None
            self._numbers[source] = own if isinstance(own, int) else next(self._free)
        value = Values.numbered(raw, self._numbers[source])
        stored = self._stored.setdefault(source, value)
        return stored if wanted.variable() is None else value  # An `Object` is sought as stored.

    def _operation_of(self, owner: JavaType, callee: Callee) -> Operation:
        """For SBES, the class's type parameters stand for other classes than `Integer`."""
        operation = super()._operation_of(owner, callee)
        chosen = operation.owner.inferredFor(owner)
        return operation if chosen is None else operation.substituted(chosen)

    def _source_type(self, call: Call, wanted: JavaType) -> JavaType:
        """A builder gets the type arguments of what it is to build."""
        owner = super()._source_type(call, wanted)
        chosen = self.operation(owner, call.callee).result.inferredFor(wanted)
        return owner if chosen is None else owner.substituted(chosen)


def _literals(origin: Origin | None) -> Iterator[Literal]:
    match origin:
        case Literal():
            yield origin
        case After(call):
            yield from _literals(call)
        case Call(_, on, arguments):
            yield from chain.from_iterable(map(_literals, (on, *arguments)))
        case Items(_, cells):
            yield from chain.from_iterable(map(_literals, cells))
