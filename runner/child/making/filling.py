"""Find, by trying them, the ways to make an object that holds a given number of elements."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache, partial
from itertools import chain, islice
from typing import NamedTuple

from runner.child.bridge.java import (
    Group,
    JavaType,
    Measure,
    Members,
    Move,
    Operation,
    Pool,
    Sibling,
    Values,
    Way,
)
from runner.child.bridge.jdk import JavaList, class_named
from runner.child.bridge.loading import is_of_the_jdk
from runner.child.bridge.subject import Subject
from runner.child.bridge.values import Objects, boxed
from runner.child.making.counting import Count, count_by, is_container, usual_measure
from runner.child.making.plain import plain_maker, remembered, renumbered
from runner.child.making.recipes import built, result_of, values_in

Fill = Callable[[Sequence[int]], object]
"""Gives an argument of a move, with an element for each of some numbers."""
_Call = Callable[[Sequence[int]], Move]

SAMPLE = (47, 23, 89, 31, 59)
_SAMPLES = (SAMPLE[:2], SAMPLE[:3], SAMPLE)
_COLUMNS = (0, 100, 200, 300, 400, 500)
"""What is added to an element's number for each of its values, such as a key and a value."""
_DEEPEST, _MOST_STARTS, _MOST_OPTIONS, _MOST_METHODS = 2, 16, 3, 200


class Filling(NamedTuple):
    """One way to fill. Without a `measure`, only the object's fields show the elements."""

    fill: Fill
    measure: Measure | None

    def holds(self, numbers: Sequence[int]) -> bool:
        """Whether its object for `numbers` can be made, and has an element for each."""
        if (receiver := built(made := self.fill(numbers))) is None:
            return False
        if self.measure is not None:
            return count_by(self.measure, receiver) == len(numbers)
        others = values_in(empty := self.fill(()))
        elements = [value for value in values_in(made) if value not in others]
        if len(elements) < len(numbers) or (before := built(empty)) is None:
            return False
        return Measure.inGraph(before, receiver, Objects(elements)) is not None


class Fillings:
    """Each way fills an object of the `PlainMaker`: by calls on it, or through an argument."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.maker = subject, plain_maker(subject)
        self._of = remembered(self._find)

    def of(self, type: JavaType, depth: int = _DEEPEST) -> Iterator[Filling]:
        """The plainest first. There are none if its objects hold no elements."""
        return self._of(type.concrete(), depth)

    def counter(self, type: JavaType) -> Count | None:
        """What counts the elements of its objects, if a public method does."""
        measures = (one.measure for one in islice(self.of(type), _MOST_OPTIONS))
        return next((partial(count_by, measure) for measure in measures if measure), None)

    def methods(self, type: JavaType) -> list[Operation]:
        """Those that may change an object by their arguments, the likeliest adders first."""
        found = self.maker.collaborators
        ranked = (m for m in chain(found.adders(type), found.methods(type)) if m.arity())
        return list({str(method.signature): method for method in ranked}.values())[:_MOST_METHODS]

    def _find(self, type: JavaType, depth: int) -> Iterator[Filling]:
        raw, own = type.raw(), self.subject.java_class
        is_above = raw.isAssignableFrom(own) and not is_of_the_jdk(raw)
        is_own = depth == _DEEPEST and (raw == own or is_above)
        measures = self._own_measures if is_own else [usual_measure(type)]
        for fill, is_by_calls in self._candidates(type, depth, is_own):
            if built(fill(_SAMPLES[0])) is None:
                continue
            may_hide = is_by_calls and not is_container(type)
            ways = (Filling(fill, one) for one in (*measures, *([None] if may_hide else [])))
            yield from islice((way for way in ways if all(map(way.holds, _SAMPLES))), 1)

    @cached_property
    def _own_measures(self) -> list[Measure]:
        found = [one for one in Measure.candidates(self.subject.java) if one.way() != Way.DRAIN]
        return sorted(found, key=lambda measure: str(measure) != "size()")

    def _candidates(self, type: JavaType, depth: int, is_own: bool) -> Iterator[tuple[Fill, bool]]:
        """Each with whether it only makes calls on one object. Of another class, only adders."""
        adders, wholes = self.maker.collaborators.adders, list[Fill]()
        for start in islice(self.maker.objects(type), _MOST_STARTS):
            if isinstance(start, Group):
                yield partial(_group, start), False
                return
            creation = Pool.recipeOf(start, type).creation()
            for whole in self._through_arguments(creation, depth):
                wholes.append(whole)
                yield whole, False
            calls = self._by_calls(_always(start), adders(creation.result()), depth)
            yield from ((fill, True) for fill in calls)
        if not is_own:
            return
        methods = self.methods(type)
        for start in islice(self.maker.objects(type), _MOST_OPTIONS):
            calls = self._by_calls(_always(start), methods[len(adders(type)) :], depth)
            yield from ((fill, True) for fill in calls)
            for method in (one for one in methods if one.result.raw() == type.raw()):
                rows = self._rows(method, depth)
                yield from ((partial(_chained, start, type, row), False) for row in rows)
        for whole in wholes[:1]:  # A creator may want to be told the values to come, in order.
            calls = self._by_calls(partial(_ascending, whole), methods, depth)
            yield from ((fill, False) for fill in calls)

    def _through_arguments(self, creation: Move, depth: int) -> Iterator[Fill]:
        """The elements are in a container that the creator is given, or in a builder."""
        for at, type in enumerate(creation.operation().parameters if depth else ()):
            if is_container(type):
                fills: Iterator[Fill] = (one.fill for one in self.of(type, depth - 1))
            elif creation.then() is not None and is_container(creation.result()):
                adders = self.maker.collaborators.adders(type)
                fills = self._by_calls(_always(creation.arguments()[at]), adders, depth - 1)
            else:
                continue
            for fill in islice(fills, _MOST_OPTIONS):
                yield from (partial(_created, call) for call in _taking(creation, at, fill))

    def _by_calls(self, start: Fill, methods: Sequence[Operation], depth: int) -> Iterator[Fill]:
        """With one call that takes all the elements, or with one call for each."""
        for method in methods:
            if depth and _takes_all(method):
                empty = Move(method, Objects([None] * method.arity()))
                for group in islice(self.of(method.parameters[0], depth - 1), _MOST_OPTIONS):
                    yield partial(_given_all, start, partial(_with_range, empty, 0, group.fill))
            for row in self._rows(method, depth):
                yield partial(_given_each, start, method, row)

    def _rows(self, method: Operation, depth: int) -> Iterator[Callable[[int], Move]]:
        """Each gives the call that adds the element of a number."""
        if (call := self.maker.call(method)) is None:
            return
        types = list(method.parameters)
        yield partial(_row, call)
        if JavaType.INT in types and len(types) > 1:
            at = types.index(JavaType.INT)
            yield lambda number: _row(call.with_(at, None), number).with_(at, boxed(0))
        for at, type in enumerate(types if depth == _DEEPEST else ()):
            if is_container(type):  # Some of its creators take one element.
                others = chain(islice(self.maker.objects(type), _MOST_STARTS), self._single(type))
                yield from (partial(_row, call.with_(at, other)) for other in others)

    def _single(self, type: JavaType) -> Iterator[object]:
        """A map of one entry that is made without `put`, which may be the target's name."""
        if type.raw().getName() != "java.util.Map":
            return
        methods = Members.methods(JavaType.of(class_named("java.util.Collections")), "")
        method = next(one for one in methods if one.name() == "singletonMap")
        chosen = method.result.inferredFor(type.concrete())
        if chosen is not None and (call := self.maker.call(method.substituted(chosen))):
            yield result_of(call)


fillings_for = lru_cache(4)(Fillings)


def _row(call: Move, number: int) -> Move:
    return renumbered(call, [number + step for step in _COLUMNS])


def _always(made: object) -> Fill:
    return lambda _: made


def _ascending(fill: Fill, numbers: Sequence[int]) -> object:
    return fill(sorted(numbers))


def _group(like: Group, numbers: Sequence[int]) -> object:
    first = Group(like.type(), JavaList(list(like.cells())[: 1 + like.isMap()]))
    rows = (_row(Move.given(first, JavaType.OBJECT), number).arguments()[0] for number in numbers)
    cells = [cell for row in rows if isinstance(row, Group) for cell in row.cells()]
    return Group(like.type(), JavaList(cells))


def _takes_all(method: Operation) -> bool:
    """Whether it takes a container, and at most a range in it."""
    types = list(method.parameters)
    return any(map(is_container, types[:1])) and all(type.isWholeNumber() for type in types[1:])


def _taking(call: Move, at: int, fill: Fill) -> Iterator[_Call]:
    """The call with the elements as one argument. Its whole numbers may be a range in that."""
    yield lambda numbers: call.with_(at, fill(numbers))
    if any(type.isWholeNumber() for type in call.operation().parameters):
        yield partial(_with_range, call, at, fill)


def _with_range(call: Move, at: int, fill: Fill, numbers: Sequence[int]) -> Move:
    """The last whole number is the count of the elements, and any before it is 0."""
    wholes = [(i, one) for i, one in enumerate(call.operation().parameters) if one.isWholeNumber()]
    for place, type in wholes:
        number = len(numbers) if place == wholes[-1][0] else 0
        call = call.with_(place, Values.numbered(type.boxed(), number))
    return call.with_(at, fill(numbers))


def _created(creation: _Call, numbers: Sequence[int]) -> object:
    return result_of(creation(numbers))


def _given_all(start: Fill, call: _Call, numbers: Sequence[int]) -> object:
    move = call(numbers)
    return Sibling(Pool.recipeOf(start(numbers), move.operation().owner).plus(move))


def _given_each(
    start: Fill, method: Operation, row: Callable[[int], Move], numbers: Sequence[int]
) -> object:
    recipe = Pool.recipeOf(start(numbers), method.owner)
    for number in numbers:
        recipe = recipe.plus(row(number))
    return Sibling(recipe)


def _chained(
    start: object, type: JavaType, row: Callable[[int], Move], numbers: Sequence[int]
) -> object:
    """Each call gives a new object with one more element."""
    for number in numbers:
        start = result_of(Move.given(start, type).followedBy(row(number)))
    return start
