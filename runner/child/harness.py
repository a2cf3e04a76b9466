"""Find out, by experiment, how to make, fill, count and look into the objects of a class."""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from grammars.errors import EsgError
from grammars.models.model import is_group
from grammars.tree import INT, VOID, Type
from runner.child.marshalling import (
    LAMBDAS,
    MOST_ITEMS,
    Argument,
    Pair,
    abstract_method,
    items,
    render,
)
from runner.child.reflection import Member
from runner.child.subject import MethodCall, Recipe, Subject, Threw, guarded, subject_named

ROOMY = 40
"""What a constructor is given for a number, which is most often a capacity."""

_SAMPLES = (47, 23, 89, 61, 5, 74)
_COUNTS = ("int", "long", "short", "java.lang.Integer", "java.lang.Long")
_ITERATION = "iterator()"


class Measure(NamedTuple):
    """A way to count: a number that `member` gives, its items, or how often it can be called.

    Without a member, the items are those of the object itself.
    """

    way: str
    member: Member | None = None


class Adder(NamedTuple):
    """A method that adds `gain` elements. `indexed` says that its int parameters are no values."""

    member: Member
    gain: int
    indexed: bool


class Harness:
    """No name of a method is ever looked at here."""

    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.empty, self.adder, self.measure = self._discover()

    # Using what was found

    @cached_property
    def stored_types(self) -> list[Type]:
        """The types of the adder's parameters that take values."""
        return [t for t in self.adder.member.types if not (self.adder.indexed and t == INT)]

    def stored(self, move: MethodCall) -> list[Argument]:
        """The values among the arguments of a call of the adder."""
        pairs = zip(move.arguments, move.member.types, strict=True)
        return [argument for argument, type in pairs if type in self.stored_types]

    def filled(self, numbers: Sequence[int], start: Recipe = ()) -> Recipe:
        """An object to which a value for each of `numbers` has been added."""
        return (*(start or self.empty), *(self._add(self.adder, number) for number in numbers))

    def count(self, recipe: Recipe) -> int | None:
        return self.read(self.measure, self.subject.build(recipe))

    def read(self, measure: Measure, receiver: Any) -> int | None:
        """The measure's reading. It may use the object up."""
        try:
            if measure.way == "items":
                listed = self._items(measure.member, receiver)
                return None if listed is None else len(listed)
            assert measure.member
            if measure.way == "number":
                return int(self.subject.call(receiver, MethodCall(measure.member)))
        except (Threw, TypeError):
            return None
        return len(self.drain(receiver, measure.member))

    def drain(self, receiver: Any, member: Member) -> list[Any]:
        """What `member` gives, call after call, until it fails or gives null."""
        taken: list[Any] = []
        with suppress(Threw):
            while len(taken) < MOST_ITEMS:
                if (one := self.subject.call(receiver, MethodCall(member))) is None:
                    break
                taken.append(one)
        return taken

    def observe(self, receiver: Any) -> tuple[int | None, tuple[Hashable, ...] | None]:
        """The count and the contents. It may use the object up."""
        if self.measure.way == "drain" and self.window:
            contents = self.contents(receiver)
            return None if contents is None else len(contents), contents
        return self.read(self.measure, receiver), self.contents(receiver)

    def contents(self, receiver: Any) -> tuple[Hashable, ...] | None:
        """The elements or entries in order, if the class shows them. It may use the object up."""
        return None if self.window is None else self._contents(self.window, receiver)

    @cached_property
    def window(self) -> Measure | None:
        """A way to list exactly what was added; at worst, by taking it all out."""
        recipe = self.filled(_SAMPLES[:3])
        given = {value for move in recipe[1:] for value in self.stored(move)}
        for measure in (measure for measure in self._measures() if measure.way != "number"):
            listed = self._contents(measure, self.subject.build(recipe)) or ()
            shown = {part for one in listed for part in (one if isinstance(one, Pair) else [one])}
            if len(listed) == 3 * self.adder.gain and shown == given:
                return measure
        return None

    def _contents(self, window: Measure, receiver: Any) -> tuple[Hashable, ...] | None:
        try:
            if window.way == "items":
                listed = self._items(window.member, receiver)
            else:
                listed = self._taken_out(window, receiver)
            return None if listed is None else guarded(_ITERATION, tuple, map(render, listed))
        except Threw:
            return None

    def _taken_out(self, window: Measure, receiver: Any) -> list[Any] | None:
        assert window.member
        if self.measure.way == "drain":
            return self.drain(receiver, window.member)
        count = min(self.read(self.measure, receiver) or 0, MOST_ITEMS)
        taken = [self.subject.call(receiver, MethodCall(window.member)) for _ in range(count)]
        return taken if self.read(self.measure, receiver) == 0 else None

    def _items(self, member: Member | None, receiver: Any) -> list[Any] | None:
        if member is None:
            return guarded(_ITERATION, items, receiver)
        return guarded(member.signature, items, self.subject.call(receiver, MethodCall(member)))

    def plain_arguments(self, member: Member, number: int = ROOMY) -> tuple[Argument, ...] | None:
        """Arguments with which a creator most likely makes an empty object."""
        arguments: list[Argument | None] = []
        for type, java_class in zip(member.types, member.classes, strict=True):
            if is_group(type):
                arguments.append(self.subject.group(type, ()))
            elif abstract_method(java_class) and not self.subject.is_element(type):
                arguments.append(LAMBDAS[0])
            else:
                arguments.append(self.subject.value(type, 1 if type.name == "float" else number))
        return None if None in arguments else tuple(a for a in arguments if a is not None)

    # Finding it

    def _discover(self) -> tuple[Recipe, Adder, Measure]:
        name, starts = self.subject.name, list(self._starts())
        if not starts:
            raise EsgError(
                f"No public constructor or static factory of {name} makes an object from plain "
                "arguments. Add one, or normalize an existing suite with --model."
            )
        for ways in (("number", "items"), ("drain",)):
            measures = [measure for measure in self._measures() if measure.way in ways]
            for start in starts:
                if pairs := list(self._pairs(start, measures)):
                    adder = min((adder for adder, _ in pairs), key=_plainness)
                    rivals = [measure for other, measure in pairs if other == adder]
                    return start, adder, max(rivals, key=lambda g: self._merit(start, adder, g))
        raise EsgError(
            f"{name} does not behave like a container: no public method adds a given value so "
            "that another counts it. Check the class's name."
        )

    def _starts(self) -> Iterator[Recipe]:
        def oddness(creator: Member) -> tuple[int, int]:
            return sum(not type.is_primitive for type in creator.types), len(creator.types)

        for creator in sorted(self.subject.creators.values(), key=oddness):
            for number in (ROOMY, 16, 10):
                arguments = self.plain_arguments(creator, number)
                if arguments is not None and self.works((MethodCall(creator, arguments),)):
                    yield (MethodCall(creator, arguments),)
                    break

    def works(self, recipe: Recipe) -> bool:
        try:
            self.subject.build(recipe)
        except Threw:
            return False
        return True

    def _measures(self) -> Iterator[Measure]:
        askers = [m for m in self.subject.methods.values() if not m.types and m.result != VOID]
        askers = [member for member in askers if not member.is_of_object]
        yield from (
            Measure("number", m)
            for m in askers
            if m.result.name in _COUNTS and not m.result.dimensions
        )
        if _ITERATION not in self.subject.banned:
            yield Measure("items")
        yield from (
            Measure("items", m) for m in askers if m.result.arguments or m.result.dimensions
        )
        yield from (Measure("drain", member) for member in askers)

    def _pairs(self, start: Recipe, measures: list[Measure]) -> Iterator[tuple[Adder, Measure]]:
        """A measure counts if it starts at 0 and rises by even steps, whatever the values added."""
        measures = [
            measure for measure in measures if self.read(measure, self.subject.build(start)) == 0
        ]
        for member in sorted(self.subject.methods.values(), key=lambda m: len(m.types)):
            has_index = INT in member.types and set(member.types) != {INT}
            for indexed in (True, False) if has_index else (False,):
                adder = Adder(member, 0, indexed)
                if not member.types or None in self._add(adder, 1).arguments:
                    continue
                moves = [self._add(adder, number) for number in _SAMPLES[:3]]
                for measure in measures if self.works((*start, *moves)) else ():
                    if gain := self._even_rise(measure, start, moves):
                        yield adder._replace(gain=gain), measure

    def _has_element(self, member: Member) -> bool:
        return any(map(self.subject.is_element, member.types))

    def _even_rise(self, measure: Measure, start: Recipe, moves: list[MethodCall]) -> int:
        readings = (self.read(measure, self.subject.build((*start, *moves[:n]))) for n in (1, 2, 3))
        gain = next(readings) or 0
        is_even = 0 < gain <= len(moves[0].arguments) and list(readings) == [2 * gain, 3 * gain]
        return gain if is_even else 0

    def _merit(self, start: Recipe, adder: Adder, measure: Measure) -> tuple[bool, int]:
        """A count of calls never falls, and one of distinct values misses the repeated ones."""
        recipe = (*start, *(self._add(adder, number) for number in _SAMPLES[:3]))
        falls = False
        for member in self.subject.methods.values():
            arguments = recipe[1].arguments[-1:] if self._has_element(member) else (0,)
            moved = (*recipe, MethodCall(member, arguments[: len(member.types)]))
            if len(member.types) < 2 and not member.is_of_object and self.works(moved):
                reading = self.read(measure, self.subject.build(moved))
                if falls := reading is not None and reading < 3 * adder.gain:
                    break
        repeated = (*recipe, recipe[1])
        again = self.read(measure, self.subject.build(repeated)) if self.works(repeated) else None
        return falls, again or 0

    def _add(self, adder: Adder, number: int) -> MethodCall:
        arguments: Any = tuple(
            0 if adder.indexed and type == INT else self.subject.value(type, number + 100 * at)
            for at, type in enumerate(adder.member.types)
        )
        return MethodCall(adder.member, arguments)


def _plainness(adder: Adder) -> tuple[bool, int]:
    return adder.gain > 1, len(adder.member.types)


@lru_cache(2)
def harness_for(name: str, banned: frozenset[str]) -> Harness:
    return Harness(subject_named(name, banned))
