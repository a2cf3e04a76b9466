"""Find, by trying them, the plans that make an object of a type."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from functools import lru_cache, partial
from itertools import chain, islice, product, tee
from typing import NamedTuple

from grammars.syntax.literals import floating
from grammars.tree import FALSE, TRUE
from runner.child.bridge.java import Group, JavaType, Kind, Members, ObjectGraph, Operation, Values
from runner.child.bridge.jdk import JavaList, class_named, is_a
from runner.child.bridge.loading import is_of_the_jdk
from runner.child.bridge.subject import Subject
from runner.child.bridge.values import boxed
from runner.child.making import plans
from runner.child.making.collaborators import Collaborators, takes_values
from runner.child.making.plans import (
    COLUMN_STEP,
    SAMPLE,
    Plan,
    Supply,
    Takes,
    built,
    fixed,
    is_container,
    size_of,
)

DEEPEST = 3
"""How many levels of collaborators an object may need."""

_MOST_OPERATIONS, _MOST_OPTIONS, _MOST_TRIES = 30, 3, 12
_MOST_LOOKED_AT, _MOST_SINGLES = 16, 40
"""How many plans of a collaborator are tried in search of one that holds elements."""
_CHARACTER = class_named("java.lang.Character")
_PLAIN_KINDS = (Kind.VALUE, Kind.GROUP)
_ROOM, _LOAD_FACTOR = 40, 0.75


class Avoided(NamedTuple):
    """Calls that SBES would take for the target's: those of its name, and of its `arity` if any."""

    name: str = ""
    arity: int = 0

    def covers(self, name: str, arity: int) -> bool:
        return name == self.name and self.arity in (0, arity)


class Planner:
    """Every plan that it gives has worked once. The plainest come first, and each is found once."""

    def __init__(self, collaborators: Collaborators, avoided: Avoided) -> None:
        self.collaborators, self.avoided = collaborators, avoided
        self.subject = collaborators.subject
        self._makers = self.subject.makers
        self._found: dict[tuple[JavaType, int], Iterator[Plan]] = {}

    def plans(self, type: JavaType, depth: int = DEEPEST) -> Iterator[Plan]:
        """With a `depth` of 0, only values, the JDK's collections and callbacks are made."""
        key = (type := type.concrete()), depth
        if key not in self._found:
            [self._found[key]] = tee(self._plans(type, depth), 1)
        return copy(self._found[key])

    def holders(self, type: JavaType, depth: int = DEEPEST) -> Iterator[Plan]:
        """Those that put all their numbers into the object."""
        return (p for p in islice(self.plans(type, depth), _MOST_LOOKED_AT) if p.takes is Takes.ALL)

    def containers(self, type: JavaType, depth: int = DEEPEST) -> Iterator[Plan]:
        """Those whose object then counts so many elements."""
        holders = self.holders(type, depth)
        return (p for p in holders if size_of(built(p.make(SAMPLE)), type) == SAMPLE.size)

    def plain(self, type: JavaType, depth: int = DEEPEST) -> Iterator[Plan]:
        """Those that hold no elements; or, if there are none, the others with none to hold."""
        found = islice(self.plans(type, depth), _MOST_LOOKED_AT)
        own = (plan for plan in found if plan.takes is not Takes.ALL)
        return chain(own, map(_emptied, self.holders(type, depth)))

    def varying(self, type: JavaType, depth: int = DEEPEST) -> Iterator[Plan]:
        """Those whose object differs with its numbers. A container then holds some of them."""
        if not is_container(type):
            return (plan for plan in self.plain(type, depth) if plan.takes is Takes.SOME)
        some = (p for p in islice(self.plans(type, depth), _MOST_SINGLES) if p.takes is Takes.SOME)
        singles = (plan for plan in some if size_of(built(plan.make(SAMPLE)), type) == 1)
        return chain(self.containers(type, depth), singles)

    def _plans(self, type: JavaType, depth: int) -> Iterator[Plan]:
        kind = self.subject.kind(type)
        if kind == Kind.VALUE:
            yield Plan(partial(self._value, type), Takes.SOME)
        elif kind == Kind.GROUP:
            yield from self._groups(type, depth)
        else:
            callbacks = self._callbacks(type)
            # What a callback is told is lost, so a consumer is better made by its library.
            method = self._makers.openMethod(type) if callbacks else None
            is_consumer = method is not None and method.result.isVoid()
            yield from () if is_consumer else callbacks
            if depth and (type.raw() in self.collaborators.library):
                yield from self._with_filled(type, self.objects(type, depth - 1), depth - 1)
            yield from callbacks if is_consumer else ()

    def _value(self, type: JavaType, supply: Supply) -> object:
        """A character is a letter, in any column."""
        number, is_character = supply.numbers[0], Values.classFor(type) == _CHARACTER
        return self._makers.value(type, number % COLUMN_STEP if is_character else number)

    def _callbacks(self, type: JavaType) -> list[Plan]:
        method = self._makers.openMethod(type) if type.isVisible() else None
        is_collection = is_a(type.raw(), "java.lang.Iterable")
        if method is None or is_collection or len(method.executable.getTypeParameters()):
            return []
        return [fixed(self._makers.callbacks(type)[0])]

    def _groups(self, type: JavaType, depth: int) -> Iterator[Plan]:
        raw = Group.classesFor(type)[0]
        is_map = Group(raw, JavaList()).isMap()
        types = [type.argument(at) for at in range(1 + is_map)]
        cells = [next(self.varying(cell, depth), None) for cell in types]
        columns = [_nested(cell) for cell in cells if cell]
        if len(columns) < len(types) or (raw.isArray() and not types[0].arguments().isEmpty()):
            return

        def make(supply: Supply) -> object:
            rows = [
                [c.make(row.skipping(at)) for at, c in enumerate(columns)] for row in supply.rows()
            ]
            return Group(raw, JavaList([cell for row in rows for cell in row]))

        if is_map and self.avoided.covers("put", 2):
            yield fixed(Group(raw, JavaList()))
            yield from self._singleton_maps(type, columns)
        elif _works(plan := Plan(make, Takes.ALL)):
            yield plan

    def _singleton_maps(self, type: JavaType, columns: list[Plan]) -> Iterator[Plan]:
        for method in Members.methods(JavaType.of(class_named("java.util.Collections")), ""):
            if method.name() == "singletonMap" and (chosen := method.result.inferredFor(type)):
                yield plans.created(method.substituted(chosen), columns)

    def objects(self, type: JavaType, depth: int) -> Iterator[Plan]:
        """The ways to come by one, with no call on it. `depth` is that left for its arguments."""
        found = self.collaborators
        creators = self._allowed(found.creators(type))
        plain = [creator for creator in creators if all(map(self._is_plain, creator.parameters))]
        yield from self._created(plain, 0)
        yield from map(fixed, found.constants(type))
        yield from self._created([one for one in creators if one not in plain], depth)
        if depth or is_of_the_jdk(type.raw()):
            for method in self._allowed(found.products(type))[:_MOST_OPERATIONS]:
                yield from self._given_by(method, type, depth)
        if not creators and not is_of_the_jdk(type.raw()):
            yield from self._created(self._allowed(found.foreign_factories(type)), depth)

    def _is_plain(self, type: JavaType) -> bool:
        is_own = not is_of_the_jdk(type.raw()) and self.subject.kind(type) not in _PLAIN_KINDS
        return not is_own and next(self.plans(type, 0), None) is not None

    def _allowed(self, operations: Iterable[Operation]) -> list[Operation]:
        return [one for one in operations if not self.avoided.covers(str(one.name()), one.arity())]

    def _created(self, creators: Sequence[Operation], depth: int) -> Iterator[Plan]:
        for creator in creators[:_MOST_OPERATIONS]:
            has_switches = JavaType.BOOLEAN in list(creator.parameters)
            for options in self.arguments(creator, depth):
                made = (plans.created(creator, arguments) for arguments in options)
                yield from islice(filter(_works, made), 2 if has_switches else 1)

    def _given_by(self, method: Operation, type: JavaType, depth: int) -> Iterator[Plan]:
        """On the first class whose product is the same inside each time, so that it can be copied.

        With identity hashes in it, it is not.
        """
        usual = self._given_on(method.owner, method, type, depth)
        if (first := next(usual, None)) is None:
            return
        if not _is_repeatable(first) and method.owner.arguments().isEmpty():
            for raw in self.collaborators.library.subtypes(method.owner.raw())[1:_MOST_TRIES]:
                others = self._given_on(JavaType.of(raw), method, type, depth)
                if (other := next(others, None)) and _is_repeatable(other):
                    first, usual = other, others
                    break
        yield first
        yield from usual

    def _given_on(
        self, owner: JavaType, method: Operation, type: JavaType, depth: int
    ) -> Iterator[Plan]:
        holders = self.holders(owner, depth)
        # What a builder holds becomes the elements. A graph's nodes only let it make an edge.
        stocked = () if is_container(type) else map(_stocked, self.holders(owner, depth))
        for sources in (self._prepared(owner, depth), holders, stocked):
            made = (
                plans.given_by(source, method, arguments)
                for source in islice(sources, _MOST_TRIES)
                for options in self.arguments(method, depth - 1)
                for arguments in options
            )
            fitting = (plan for plan in made if type.raw().isInstance(built(plan.make(SAMPLE))))
            yield from islice(fitting, 1)

    def _prepared(self, type: JavaType, depth: int) -> Iterator[Plan]:
        """Plain objects; and then a builder that has been told all that it can be."""
        yield from islice(self.plain(type, depth), _MOST_TRIES - 1)
        for plan in islice(self.plain(type, depth), 1):
            for method in self._allowed(self.collaborators.methods(type)):
                if method.arity() == 1 and method.result.raw() == type.raw():
                    plan = next(self._followed(plan, method, depth - 1, each=False), plan)
            yield plan

    def _with_filled(self, type: JavaType, starts: Iterable[Plan], depth: int) -> Iterator[Plan]:
        """An adder that needs objects of its own is the last resort."""
        last_resorts: list[Iterator[Plan]] = []
        for start in starts:
            yield start
            if start.takes is not Takes.ALL:
                made = start.recipe(SAMPLE, type).creation().result()
                adders = self._allowed(self.collaborators.adders(made))[:_MOST_OPTIONS]
                filled = (self._followed(start, adder, depth, each=True) for adder in adders)
                first = islice(chain.from_iterable(list(filled)), 1)
                if any(map(takes_values, adders)):
                    yield from first
                else:
                    last_resorts.append(first)
        yield from chain.from_iterable(last_resorts)

    def _followed(self, start: Plan, method: Operation, depth: int, each: bool) -> Iterator[Plan]:
        tried = self.rows(method, depth)
        return filter(_works, (plans.followed(start, method, row, each) for row in tried))

    def rows(self, method: Operation, depth: int) -> Iterator[Sequence[Plan]]:
        """Arguments for a call that adds one element: all of them values, or some an index."""
        options = [list(islice(self.varying(type, depth), 1)) for type in method.parameters]
        if all(options):
            values = [plan for [plan] in options]
            yield values
            types = list(method.parameters)
            if JavaType.INT in types and len(types) > 1:
                at = types.index(JavaType.INT)
                yield [*values[:at], _whole(JavaType.INT, 0), *values[at + 1 :]]

    def arguments(self, operation: Operation, depth: int) -> Iterator[Iterator[Sequence[Plan]]]:
        """Kinds of arguments, each with a few to try.

        A whole number may be a capacity, a value, or one end of a range in an array.
        """
        types, depth = list(operation.parameters), max(depth, 0)
        if any(next(self.plans(type, depth), None) is None for type in types):
            return
        has_whole_number = any(type.isWholeNumber() for type in types)
        plain = [list(islice(self._options(type, depth), _MOST_OPTIONS)) for type in types]
        if has_whole_number:
            yield (_with_room(types, arguments) for arguments in _combinations(plain))
        yield _combinations(plain)
        holders = [list(islice(self.containers(type, depth), _MOST_OPTIONS)) for type in types]
        if any(holders):
            options = [own or other for own, other in zip(holders, plain, strict=True)]
            if has_whole_number:
                yield (_with_room(types, arguments) for arguments in _combinations(options))
                yield (_with_range(types, arguments) for arguments in _combinations(options))
            else:
                yield _combinations(options)

    def _options(self, type: JavaType, depth: int) -> Iterable[Plan]:
        """A boolean switches something on, so a plan must not leave it to chance."""
        is_switch = type == JavaType.BOOLEAN
        return map(fixed, map(boxed, (FALSE, TRUE))) if is_switch else self.plain(type, depth)


def _combinations(options: list[list[Plan]]) -> Iterator[Sequence[Plan]]:
    return islice(product(*options), _MOST_TRIES)


def _works(plan: Plan) -> bool:
    return built(plan.make(SAMPLE)) is not None


def _is_repeatable(plan: Plan) -> bool:
    first, second = (ObjectGraph.fingerprint(built(plan.make(SAMPLE))) for _ in range(2))
    return bool(first == second)


def _emptied(plan: Plan) -> Plan:
    return Plan(lambda supply: plan.make(supply._replace(size=0)), Takes.NOTHING)


def _stocked(plan: Plan) -> Plan:
    return Plan(lambda supply: plan.make(supply._replace(size=SAMPLE.size)), Takes.SOME)


def _nested(plan: Plan) -> Plan:
    """As an element, a container holds two values."""
    return Plan(lambda supply: plan.make(supply._replace(size=2)), plan.takes)


def _whole(type: JavaType, number: int) -> Plan:
    return fixed(Values.numbered(type.boxed(), number))


def _with_room(types: list[JavaType], arguments: Sequence[Plan]) -> Sequence[Plan]:
    return [_roomy(type) or plan for type, plan in zip(types, arguments, strict=True)]


def _roomy(type: JavaType) -> Plan | None:
    if str(type.raw()) in ("float", "double"):
        return fixed(boxed(floating(_LOAD_FACTOR, str(type.raw()))))
    return _whole(type, _ROOM) if type.isWholeNumber() else None


def _with_range(types: list[JavaType], arguments: Sequence[Plan]) -> list[Plan]:
    """The last whole number is the count of the elements, and any before it is 0."""
    *earlier, last = (at for at, type in enumerate(types) if type.isWholeNumber())
    ranged = [_whole(types[at], 0) if at in earlier else plan for at, plan in enumerate(arguments)]
    ranged[last] = Plan(lambda supply: _whole(types[last], supply.size).make(supply), Takes.NOTHING)
    return ranged


@lru_cache(4)
def _collaborators(subject: Subject) -> Collaborators:
    return Collaborators(subject)


@lru_cache(8)
def planner_for(subject: Subject, avoided: Avoided = Avoided()) -> Planner:  # noqa: B008
    return Planner(_collaborators(subject), avoided)
