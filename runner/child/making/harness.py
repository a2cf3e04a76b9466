"""Choose, by experiment, how to make, fill, count and look into the objects of a class."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.tree import INT, Type
from runner.child.bridge.java import (
    Filler,
    Guard,
    Instance,
    Measure,
    Move,
    ObjectGraph,
    Recipe,
    Threw,
    Way,
)
from runner.child.bridge.members import Member
from runner.child.bridge.subject import Pair, Subject, missing_classes, subject_named
from runner.child.bridge.values import Argument, Objects, arguments_of, boxed, constant
from runner.child.making import fillers, starts
from runner.child.making.counting import count_by
from runner.child.making.recipes import added, values_in
from runner.protocol.messages import NotFillable

_SAMPLES = (47, 23, 89)
_MOST_STARTS = 6


class Adder(NamedTuple):
    """A method that adds `gain` elements, from its arguments at `positions`."""

    member: Member
    filler: Filler
    positions: tuple[int, ...]
    gain: int = 0

    def stored(self, move: Move) -> list[Argument]:
        arguments = arguments_of(move)
        return [arguments[at] for at in self.positions]


class Harness:
    """No name of a method is looked at here, but that of `size()` among counts that all work."""

    def __init__(self, subject: Subject) -> None:
        if subject.flaw:
            raise EsgError(subject.flaw)
        Guard.linkageErrors.clear()
        self.subject = subject
        self.empty, self.adder, self.measure = self._discover()
        self.stored_types: list[Type] = [self.adder.member.types[at] for at in self.adder.positions]
        self.is_keyed = len(self.stored_types) > 1 and self.adder.gain == 1
        if (cell := self.stored_types[-1]).is_primitive:
            subject.narrow_raw_collections(cell.name)

    # Using what was found

    @cached_property
    def window(self) -> Measure | None:
        """A way to list exactly what was added; at worst, by taking it all out."""
        return self._window(self.empty, self.adder, self.measure)

    @cached_property
    def graph_is_telling(self) -> bool:
        """It is not if the elements lie outside it, as in a static field or in native memory."""
        recipes = (self.filled(_SAMPLES[:length]) for length in (1, 2, 3))
        return len({int(ObjectGraph.fingerprint(_built(recipe))) for recipe in recipes}) == 3

    def filled(self, numbers: Sequence[int], start: Recipe | None = None) -> Recipe:
        """An object to which a value for each of `numbers` has been added."""
        return self._filled(start or self.empty, self.adder, numbers)

    def count(self, recipe: Recipe) -> int | None:
        return _count(self.measure, recipe, _built(recipe))

    def contents(self, recipe: Recipe) -> tuple[Hashable, ...] | None:
        """The elements or entries in order, if the class shows them."""
        if self.window is None:
            return None
        return self.subject.listed(self.window, self.measure, _built(recipe))

    def observe(
        self, recipe: Recipe, receiver: object
    ) -> tuple[int | None, tuple[Hashable, ...] | None]:
        """The count and the contents of an object that `recipe` has built. It may use it up."""
        if self.window is None:
            return _count(self.measure, recipe, receiver), None
        if self.measure.way() == Way.DRAIN:
            contents = self.subject.listed(self.window, self.measure, receiver)
            return None if contents is None else len(contents), contents
        count = _count(self.measure, recipe, receiver)
        return count, self.subject.listed(self.window, self.measure, receiver)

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

    # Finding it

    def _discover(self) -> tuple[Recipe, Adder, Measure]:
        name, plainest = self.subject.name, self._plainest_starts()
        advice = missing_classes()
        if not plainest:
            raise (EsgError if advice else NotFillable)(
                f"No public constructor or static factory of {name} makes an object from plain "
                f"arguments. {advice or 'Add one, or normalize a suite that makes such objects'}."
            )
        for ways in ((Way.NUMBER, Way.ITEMS), (Way.DRAIN,), (Way.GRAPH,)):
            fallback = None
            for start in plainest:
                pairs = list(self._pairs(start, ways))
                # A lookup that raises a count of misses looks like an adder, but keeps no value.
                for adder in sorted(dict.fromkeys(adder for adder, _ in pairs), key=_plainness):
                    rivals = [measure for other, measure in pairs if other == adder]
                    measure = max(rivals, key=lambda rival: self._merit(start, adder, rival))
                    if self._graph(start, adder) or self._window(start, adder, measure):
                        return start, adder, measure
                    fallback = fallback or (start, adder, measure)
            if fallback:  # It counts, though nothing shows the values.
                return fallback
        if advice := missing_classes():
            raise EsgError(f"{name} cannot be filled: {advice}.")
        raise NotFillable(
            f"{name} does not behave like a container that can be filled: no public method adds a "
            "given value to what its objects hold. Name one that has such a method."
        )

    def _plainest_starts(self) -> list[Recipe]:
        """For each creator its first call, and the one that gives it a range."""
        found: list[Recipe] = []
        for creator in starts.plainest_first(self.subject):
            own = starts.plain(self.subject, creator)
            found += dict.fromkeys([*own[:1], *(own[-1:] if len(creator.types) > 1 else ())])
        return found[:_MOST_STARTS]

    def _pairs(self, start: Recipe, ways: tuple[Way, ...]) -> Iterator[tuple[Adder, Measure]]:
        """A measure counts if it starts at 0 and rises by even steps, whatever the values added."""
        public = (one for one in Measure.candidates(self.subject.java) if one.way() in ways)
        zeros = [measure for measure in public if _count(measure, start, _built(start)) == 0]
        for adder in self._adders(start):
            for measure in (
                filter(None, [self._graph(start, adder)]) if Way.GRAPH in ways else zeros
            ):
                if gain := self._even_rise(measure, start, adder):
                    yield adder._replace(gain=gain), measure

    def _adders(self, start: Recipe) -> Iterator[Adder]:
        """The calls with nothing but values that return, call after call."""
        for member in sorted(self.subject.methods.values(), key=lambda m: len(m.types)):
            if any(self.subject.makers.value(type, 1) is None for type in member.parameters):
                continue
            adders = (Adder(member, way, fillers.positions(way)) for way in fillers.ways(member))
            working = [adder for adder in adders if self._filled(start, adder).works()]
            # An int that is stored, as the value of a map is, is no index.
            if len(working) == 2 and self._graph(start, working[0], member.types.index(INT)):
                working.pop()
            yield from reversed(working)

    def _even_rise(self, measure: Measure, start: Recipe, adder: Adder) -> int:
        recipes = (self._filled(start, adder, _SAMPLES[:length]) for length in (1, 2, 3))
        readings = (_count(measure, recipe, _built(recipe)) for recipe in recipes)
        gain = next(readings) or 0
        is_even = 0 < gain <= len(adder.member.types) and list(readings) == [2 * gain, 3 * gain]
        return gain if is_even else 0

    def _merit(self, start: Recipe, adder: Adder, measure: Measure) -> tuple[bool, bool, int]:
        """A count of calls never falls, and one of distinct values misses the repeated ones."""
        recipe = self._filled(start, adder)
        first, falls = recipe.moves()[1], False
        for member in self.subject.methods.values():
            if len(member.types) > 1 or member.is_of_object:
                continue
            takes_element = any(map(self.subject.is_element, member.types))
            argument = list(first.arguments())[-1] if takes_element else boxed(0)
            moved = recipe.plus(Move(member.operation, Objects([argument][: len(member.types)])))
            reading = _count(measure, moved, _built(moved)) if moved.works() else None
            if falls := reading is not None and reading < 3 * adder.gain:
                break
        repeated = recipe.plus(first)
        with_repeat = _count(measure, repeated, _built(repeated)) if repeated.works() else 0
        return falls, str(measure) == "size()", with_repeat or 0

    def _graph(self, start: Recipe, adder: Adder, position: int = 0) -> Measure | None:
        """The fields that keep the values at one of the adder's positions."""
        recipe = self._filled(start, adder)
        stored = (move.arguments()[adder.positions[position]] for move in added(recipe))
        # An object is recognized by the first value that it was made from.
        given = [value for one in stored for value in values_in(one)[:1]]
        return Measure.inGraph(_built(start), _built(recipe), Objects(given))

    def _window(self, start: Recipe, adder: Adder, measure: Measure) -> Measure | None:
        windows = (one for one in Measure.candidates(self.subject.java) if one.way() != Way.NUMBER)
        return next((w for w in windows if self._shows(w, start, adder, measure)), None)

    def _shows(self, window: Measure, start: Recipe, adder: Adder, measure: Measure) -> bool:
        recipe = self._filled(start, adder)
        given = {value for move in added(recipe) for value in adder.stored(move)}
        listed = self.subject.listed(window, measure, _built(recipe)) or ()
        shown = {part for one in listed for part in (one if isinstance(one, Pair) else [one])}
        return len(listed) == len(_SAMPLES) * adder.gain and shown == given

    def _filled(self, start: Recipe, adder: Adder, numbers: Sequence[int] = _SAMPLES) -> Recipe:
        return adder.filler.filled(start, list(numbers), self.subject.arguments)


def _built(recipe: Recipe) -> object:
    return Instance(recipe).receiver


def _count(measure: Measure, recipe: Recipe, receiver: object) -> int | None:
    if measure.way() != Way.GRAPH:
        return count_by(measure, receiver)
    # A number that the creator is given is no element.
    groups = [one for one in recipe.creation().arguments() if not isinstance(constant(one), int)]
    given = [value for part in (*groups, *added(recipe)) for value in values_in(part)]
    return count_by(measure, receiver, given)


def _plainness(adder: Adder) -> tuple[bool, int]:
    return adder.gain > 1, len(adder.member.types)


@lru_cache(4)
def harness_for(name: str, banned: frozenset[str]) -> Harness:
    return Harness(subject_named(name, banned))
