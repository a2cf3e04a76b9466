"""Find out, by experiment, how to make, fill, count and look into the objects of a class."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from grammars.errors import EsgError
from grammars.models.model import is_group
from grammars.models.values import Contents
from grammars.tree import BOXES, INT, Type
from runner.child import measures
from runner.child.arguments import takes_own
from runner.child.marshalling import LAMBDAS, Argument, Pair, Sibling, abstract_method
from runner.child.measures import Measure, ObjectGraph, graph_measure, public_measures
from runner.child.reflection import Member
from runner.child.subject import (
    MethodCall,
    Recipe,
    Subject,
    Threw,
    linkage_errors,
    missing_classes,
    subject_named,
)

ROOMY = 40
"""What a constructor is given for a number, which is most often a capacity."""

_SAMPLES = (47, 23, 89)
_RANGE = (-1000, 1000)
"""For a constructor whose first two numbers may be the least and the greatest value."""
_MOST_STARTS = 6


class Adder(NamedTuple):
    """A method that adds `gain` elements. `indexed` says that its int parameters are no values."""

    member: Member
    gain: int
    indexed: bool


class Harness:
    """No name of a method is ever looked at here."""

    def __init__(self, subject: Subject) -> None:
        if subject.reflection.flaw:
            raise EsgError(subject.reflection.flaw)
        linkage_errors.clear()
        self.subject = subject
        self.empty, self.adder, self.measure = self._discover()
        if (cell := self.stored_types[-1]).is_primitive:
            subject.narrow_raw_collections(Type(BOXES[cell.name]))

    # Using what was found

    @cached_property
    def stored_types(self) -> list[Type]:
        """The types of the adder's parameters that take values."""
        return [t for t in self.adder.member.types if not (self.adder.indexed and t == INT)]

    @cached_property
    def is_keyed(self) -> bool:
        return len(self.stored_types) > 1 and self.adder.gain == 1

    @cached_property
    def window(self) -> Measure | None:
        """A way to list exactly what was added; at worst, by taking it all out."""
        return self._window(self.empty, self.adder, self.measure)

    @cached_property
    def graph_is_telling(self) -> bool:
        """It is not if the elements lie outside it, as in a static field or in native memory."""
        receiver, fingerprints = self.subject.build(self.empty), set()
        for move in self.filled(_SAMPLES)[1:]:
            self.subject.call(receiver, move)
            fingerprints.add(int(ObjectGraph.fingerprint(receiver)))
        return len(fingerprints) == len(_SAMPLES)

    def stored(self, move: MethodCall) -> list[Argument]:
        """The values among the arguments of a call of the adder."""
        return _stored(self.adder, move)

    def filled(self, numbers: Sequence[int], start: Recipe = ()) -> Recipe:
        """An object to which a value for each of `numbers` has been added."""
        return (*(start or self.empty), *(self._add(self.adder, number) for number in numbers))

    def count(self, recipe: Recipe, receiver: Any = None) -> int | None:
        """`receiver`, if given, was built by `recipe`. It may be used up."""
        return self._read(self.measure, recipe, receiver)

    def contents(self, receiver: Any) -> tuple[Hashable, ...] | None:
        """The elements or entries in order, if the class shows them. It may use the object up."""
        return self.window and measures.listed(self.subject, self.window, self.measure, receiver)

    def observe(
        self, recipe: Recipe, receiver: Any
    ) -> tuple[int | None, tuple[Hashable, ...] | None]:
        """The count and the contents. It may use the object up."""
        if self.measure.way == "drain" and self.window:
            contents = self.contents(receiver)
            return None if contents is None else len(contents), contents
        return self.count(recipe, receiver), self.contents(receiver)

    def works(self, recipe: Recipe) -> bool:
        try:
            self.subject.build(recipe)
        except Threw:
            return False
        return True

    def holds(self, start: Recipe) -> bool:
        """Whether an object that starts so is empty, and keeps what it is given as well as any."""
        try:
            filled = self.filled(_SAMPLES, start)
            if self.count(start) != 0 or self.count(filled) != self.count(self.filled(_SAMPLES)):
                return False
            if self.window:
                return self._shows(self.window, start, self.adder, self.measure)
            return bool(self._graph(start, self.adder)) or not self._graph(self.empty, self.adder)
        except Threw:
            return False

    def starts(self, creator: Member) -> Iterator[Recipe]:
        """Calls of `creator` that work, and most likely make an empty object."""
        is_range = len(creator.types) > 1 and all(type.is_primitive for type in creator.types[:2])
        for numbers in [(ROOMY,), (16,), (10,), *([(*_RANGE, ROOMY)] if is_range else [])]:
            padded = (*numbers, *numbers[-1:] * len(creator.types))
            arguments = list(map(self._plain, creator.types, creator.classes, padded))
            start = (MethodCall(creator, tuple(a for a in arguments if a is not None)),)
            if None not in arguments and self.works(start):
                yield start

    def _plain(self, type: Type, java_class: Any, number: int) -> Argument | None:
        if is_group(type):
            return self.subject.group(type, ())
        if takes_own(self.subject, type, java_class):
            return None
        if abstract_method(java_class) and not self.subject.is_element(type):
            return LAMBDAS[0]
        return self.subject.value(type, 1 if type.name == "float" else number)

    # Finding it

    def _discover(self) -> tuple[Recipe, Adder, Measure]:
        name, starts = self.subject.name, self._plainest_starts()
        advice = missing_classes()
        if not starts:
            raise EsgError(
                f"No public constructor or static factory of {name} makes an object from plain "
                f"arguments. {advice or 'Add one, or normalize a suite that makes such objects'}."
            )
        for ways in (("number", "items"), ("drain",), ("graph",)):
            fallback = None
            for start in starts:
                if pairs := list(self._pairs(start, ways)):
                    adder = min((adder for adder, _ in pairs), key=_plainness)
                    rivals = [measure for other, measure in pairs if other == adder]
                    measure = max(rivals, key=lambda rival: self._merit(start, adder, rival))
                    if self._graph(start, adder) or self._window(start, adder, measure):
                        return start, adder, measure
                    fallback = fallback or (start, adder, measure)
            if fallback:  # It counts, though nothing shows the values.
                return fallback
        if advice := missing_classes():
            raise EsgError(f"{name} cannot be filled: {advice}.")
        raise EsgError(
            f"{name} does not behave like a container that can be filled: no public method adds a "
            "given value to what its objects hold. Name one that has such a method."
        )

    def _plainest_starts(self) -> list[Recipe]:
        def oddness(creator: Member) -> tuple[int, int]:
            return sum(not type.is_primitive for type in creator.types), len(creator.types)

        starts: list[Recipe] = []
        for creator in sorted(self.subject.creators.values(), key=oddness):
            own = list(self.starts(creator))
            starts += dict.fromkeys([*own[:1], *(own[-1:] if len(creator.types) > 1 else ())])
        return starts[:_MOST_STARTS]

    def _pairs(self, start: Recipe, ways: tuple[str, ...]) -> Iterator[tuple[Adder, Measure]]:
        """A measure counts if it starts at 0 and rises by even steps, whatever the values added."""
        public = (measure for measure in public_measures(self.subject) if measure.way in ways)
        zeros = [measure for measure in public if self._read(measure, start) == 0]
        for member in sorted(self.subject.methods.values(), key=lambda m: len(m.types)):
            has_index = INT in member.types and set(member.types) != {INT}
            for indexed in (
                (True, False) if has_index and not self._keeps_int(start, member) else (False,)
            ):
                adder = Adder(member, 0, indexed)
                if not member.types or member.is_of_object or None in self._add(adder, 1).arguments:
                    continue
                moves = [self._add(adder, number) for number in _SAMPLES]
                if not self.works((*start, *moves)):
                    continue
                for measure in (
                    filter(None, [self._graph(start, adder)]) if "graph" in ways else zeros
                ):
                    if gain := self._even_rise(measure, start, moves):
                        yield adder._replace(gain=gain), measure

    def _keeps_int(self, start: Recipe, member: Member) -> bool:
        """Whether an int parameter is stored, as the value of a map is, and so is no index."""
        recipe, build = self._sampled(start, Adder(member, 0, False)), self.subject.build
        if None in recipe[-1].arguments or not self.works(recipe):
            return False
        given = [move.arguments[member.types.index(INT)] for move in recipe[1:]]
        return graph_measure(build(start), build(recipe), given) is not None

    def _even_rise(self, measure: Measure, start: Recipe, moves: list[MethodCall]) -> int:
        readings = (self._read(measure, (*start, *moves[:n])) for n in (1, 2, 3))
        gain = next(readings) or 0
        is_even = 0 < gain <= len(moves[0].arguments) and list(readings) == [2 * gain, 3 * gain]
        return gain if is_even else 0

    def _merit(self, start: Recipe, adder: Adder, measure: Measure) -> tuple[bool, int]:
        """A count of calls never falls, and one of distinct values misses the repeated ones."""
        recipe = self._sampled(start, adder)
        falls = False
        for member in self.subject.methods.values():
            takes_element = any(map(self.subject.is_element, member.types))
            arguments = recipe[1].arguments[-1:] if takes_element else (0,)
            moved = (*recipe, MethodCall(member, arguments[: len(member.types)]))
            if len(member.types) < 2 and not member.is_of_object and self.works(moved):
                reading = self._read(measure, moved)
                if falls := reading is not None and reading < 3 * adder.gain:
                    break
        repeated = (*recipe, recipe[1])
        return falls, (self._read(measure, repeated) or 0) if self.works(repeated) else 0

    def _graph(self, start: Recipe, adder: Adder) -> Measure | None:
        recipe, build = self._sampled(start, adder), self.subject.build
        given = [_stored(adder, move)[0] for move in recipe[1:]]
        return graph_measure(build(start), build(recipe), given)

    def _window(self, start: Recipe, adder: Adder, measure: Measure) -> Measure | None:
        windows = (window for window in public_measures(self.subject) if window.way != "number")
        return next((w for w in windows if self._shows(w, start, adder, measure)), None)

    def _shows(self, window: Measure, start: Recipe, adder: Adder, measure: Measure) -> bool:
        recipe = self._sampled(start, adder)
        given = {value for move in recipe[1:] for value in _stored(adder, move)}
        listed = measures.listed(self.subject, window, measure, self.subject.build(recipe)) or ()
        shown = {part for one in listed for part in (one if isinstance(one, Pair) else [one])}
        return len(listed) == len(_SAMPLES) * adder.gain and shown == given

    def _read(self, measure: Measure, recipe: Recipe, receiver: Any = None) -> int | None:
        receiver = self.subject.build(recipe) if receiver is None else receiver
        given = list(_given(recipe)) if measure.way == "graph" else []
        return measures.read(self.subject, measure, receiver, given)

    def _sampled(self, start: Recipe, adder: Adder) -> Recipe:
        return (*start, *(self._add(adder, number) for number in _SAMPLES))

    def _add(self, adder: Adder, number: int) -> MethodCall:
        arguments: Any = tuple(
            0 if adder.indexed and type == INT else self.subject.value(type, number + 100 * at)
            for at, type in enumerate(adder.member.types)
        )
        return MethodCall(adder.member, arguments)


def _stored(adder: Adder, move: MethodCall) -> list[Argument]:
    pairs = zip(move.arguments, move.member.types, strict=True)
    return [argument for argument, type in pairs if not (adder.indexed and type == INT)]


def _given(recipe: Recipe) -> Iterator[Any]:
    for move in recipe:
        for argument in move.arguments:
            if isinstance(argument, Contents):
                yield from (*(argument.keys or ()), *argument.values)
            elif isinstance(argument, Sibling):
                yield from _given(argument.recipe[1:])
            elif not (move.member.creates and isinstance(argument, int)):
                yield argument


def _plainness(adder: Adder) -> tuple[bool, int]:
    return adder.gain > 1, len(adder.member.types)


@lru_cache(4)
def harness_for(name: str, banned: frozenset[str]) -> Harness:
    return Harness(subject_named(name, banned))
