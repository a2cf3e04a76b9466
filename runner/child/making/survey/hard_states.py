"""The states in which a class is likeliest to go wrong."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product
from typing import TypeVar

from runner.child.bridge.java import (
    Deadline,
    Filler,
    Growth,
    Move,
    Numbers,
    Observers,
    Operation,
    Quantity,
    Recipe,
    Sibling,
    State,
    Values,
)
from runner.child.bridge.jdk import Collections, IntSupplier, JavaList, JavaRandom
from runner.child.bridge.subject import Subject
from runner.child.making.fillers import positions

_EVERY_SIZE_UP_TO, _LARGEST_WITH_TINY_ARGUMENTS, _LARGEST_LIMIT = 66, 32, 2100
_LARGE_SIZES = (99, 100, 101, 127, 128, 129, 255, 256, 257, 1000, 1023, 1024, 1025)
_SMALL_SIZES = (1, 2, 3, 4, 5, 8, 10, 16, 17)
_MOST_STARTS, _MOST_FILLERS = 40, 4
_LONGEST_TINY, _MOST_TINY = 4, 81
_WALKS, _STEPS, _SOURCES = 24, 12, 3

_T = TypeVar("_T")


class HardStates:
    """Each state is new inside, though it may look like another."""

    def __init__(
        self,
        subject: Subject,
        observers: Observers,
        starts: Sequence[Recipe],
        fillers: Sequence[Filler],
        deadline: Deadline,
    ) -> None:
        self.tiny: list[State] = []
        """Those on which a target is tried with the combinations of a few small values."""
        self.full: list[State] = []
        """Those at the class's own limit, if it has one."""
        self._subject, self._arguments, self._observers = subject, subject.arguments, observers
        self._starts, self._deadline = starts, deadline
        self._fillers = [f for at, f in enumerate(fillers) if at < _MOST_FILLERS or _takes_count(f)]
        self._by_types = {str(f.operation().parameters): f for f in reversed(fillers)}
        """The plainest filler for each list of parameter types."""
        self._states: list[State] = []
        self._insides: set[int] = set()
        self._random = JavaRandom(0)

    def smallest_first(self) -> list[State]:
        """The small ones make the best counterexamples."""
        return sorted(self._states, key=lambda state: state.recipe().length())

    def add_filled(self) -> None:
        """Objects as creators make them, and as they are after values have been added."""
        for start in self._starts:
            self._keep(Growth(start), is_tiny=True)
        self._add_created_from_values()
        if self._subject.java.isStatic:
            return
        self._add_created_from_odd_values()
        if not self._fillers:
            self._add_results()
            return
        self._add_tiny()
        self._add_every_size()
        self._add_crowded()
        self._add_full()
        self._add_small_from_each_start()
        for at, filler in enumerate(self._fillers):
            if at < 2 or _takes_count(filler):
                for position in positions(filler):
                    self._add_hard_values(filler, position)
        for filler in self._by_types.values():
            for position in positions(filler):
                self._add_hard_pairs(filler, position)

    def _add_created_from_values(self) -> None:
        empty = State(self._starts[0], JavaList())
        for creator in self._subject.java.creators:
            if creator.arity() and not _takes_primitive(creator):
                for _ in range(8 if self._fillers else 80):
                    recipe = Recipe(self._arguments.aimed(creator, empty, self._random))
                    if recipe.works():
                        self._keep(Growth(recipe))

    def _add_created_from_odd_values(self) -> None:
        """Such as -1 for the value that stands for none, or NaN for a part of a number."""
        creations = {one.creation().operation(): one.creation() for one in reversed(self._starts)}
        for creation in (one for creator, one in creations.items() if _takes_primitive(creator)):
            for recipe in filter(Recipe.works, map(Recipe, self._with_odd_values(creation))):
                self._keep(growth := Growth(recipe), is_tiny=True)
                if self._fillers:
                    self._keep(self._fill(growth, 2, self._among(range(3))), is_tiny=True)

    def _add_results(self) -> None:
        """An object that cannot change gives new ones, as from `plus(null)` or `negate()`."""
        type, states = self._subject.java.type, self.smallest_first()
        for method in self._subject.java.usableMethods() if states else ():
            if method.result.raw() != type.raw() or self._arguments.obstacle(method) is not None:
                continue
            for state in (states[0], *(pick(states, self._random) for _ in range(_SOURCES))):
                source = Move.given(Sibling(state.recipe()), type)
                call = self._arguments.aimed(method, state, self._random)
                for one in (call, *(self._with_odd_values(call) if state is states[0] else ())):
                    if (recipe := Recipe(source.followedBy(one))).works():
                        self._keep(Growth(recipe))

    def _with_odd_values(self, call: Move) -> Iterator[Move]:
        """Hard ones, but no large size or odd load factor, which would exhaust the memory."""
        for position, type in enumerate(call.operation().parameters):
            for hard in Values.hard(type):
                is_negative = isinstance(hard, int) and -_LARGEST_LIMIT < hard < 0
                if is_negative or not (self._fillers or isinstance(hard, int)):
                    yield call.with_(position, hard)

    def _add_tiny(self) -> None:
        """Every short sequence of a few values. Most faults show on one of these."""
        filler, level = self._fillers[0], [self._starts[0]]
        pattern = self._move(filler, Numbers.inTurn([1]))
        moves = list(self._arguments.tiny(pattern, filler.takesValueAt, 3, 27, self._random))
        for _ in range(_LONGEST_TINY):
            longer = JavaList([recipe.plus(move) for recipe in level for move in moves])
            Collections.shuffle(longer, self._random)
            level = list(islice((recipe for recipe in longer if recipe.works()), _MOST_TINY))
            for recipe in level:
                self._keep(Growth(recipe), is_tiny=True)

    def _add_every_size(self) -> None:
        growth, numbers = Growth(self._starts[0]), Numbers.distinct(self._random)
        for size in range(1, _EVERY_SIZE_UP_TO + 1):
            # At some size, even a value that is added and removed again resizes a table.
            self._keep(self._fill(growth, 1, numbers), is_tiny=size <= _LARGEST_WITH_TINY_ARGUMENTS)
        for size, larger in pairwise((_EVERY_SIZE_UP_TO, *_LARGE_SIZES)):
            if larger < 130 or not self._fillers[0].operation().hasQuantity():
                self._keep(self._fill(growth, larger - size, numbers))

    def _add_crowded(self) -> None:
        """One key with many values, or one value many times; and keys that share a bucket."""
        for numbers in (
            Numbers.inTurn([7]),
            self._among(range(3)),
            self._among(range(0, 3840, 64)),
        ):
            growth = Growth(self._starts[0])
            for count in (2, 1, 6, 4, 20, 100):
                self._keep(self._fill(growth, count, numbers))

    def _add_full(self) -> None:
        """At a limit of the class's own, adding fails, or evicts and leaves the size as it is."""
        growth, numbers = Growth(self._starts[0]), Numbers.distinct(self._random)
        before = self._observers.landmarks(growth.receiver())
        if not before or self._fillers[0].operation().hasQuantity():
            return
        for _ in range(_LARGEST_LIMIT):
            self._deadline.check()
            after = self._observers.landmarks(self._fill(growth, 1, numbers).receiver())
            if after == before:
                nearly = growth.recipe().upTo(max(1, growth.recipe().length() - 1))
                self.full = [self._state(growth), self._state(Growth(nearly))]
                self._states += self.full
                return
            before = after

    def _add_small_from_each_start(self) -> None:
        count = min(len(self._starts), _MOST_STARTS)
        for at in range(count):
            growth, numbers = (
                Growth(self._starts[at * len(self._starts) // count]),
                self._palette(at),
            )
            for size, larger in pairwise((0, *_SMALL_SIZES)):
                self._keep(self._fill(growth, larger - size, numbers))

    def _add_hard_values(self, filler: Filler, position: int) -> None:
        """Each hard value in one place of the call: alone, last, first, and twice among others."""
        numbers = self._among(range(5))
        for hard in Values.hard(filler.operation().parameters[position]):
            taking = self._starts_taking_null(filler, position) if hard is None else []
            for round in range(24 if taking else 2):
                growth = Growth(self._starts[0] if round < 6 else pick(taking, self._random))
                self._fill(growth, round % 2 * 2, numbers, filler)
                for _ in range(2):
                    if not growth.attempt(self._move(filler, numbers).with_(position, hard)):
                        break
                    self._keep(growth)
                    self._fill(growth, 1, numbers, filler)
                self._keep(growth)

    def _add_hard_pairs(self, filler: Filler, position: int) -> None:
        """Each hard value and the next, side by side: two surrogates then make one character."""
        numbers = self._among(range(5))
        for pair in pairwise(Values.hard(filler.operation().parameters[position])):
            growth = Growth(self._starts[0])
            for hard in pair:
                growth.attempt(self._move(filler, numbers).with_(position, hard))
            self._keep(growth, is_tiny=True)

    def _starts_taking_null(self, filler: Filler, position: int) -> list[Recipe]:
        """Whether an object takes null may depend on its creator, through a comparator."""
        adding = filler.move(self._arguments, Numbers.inTurn([1]), JavaRandom(0))
        return [start for start in self._starts if start.plus(adding.with_(position, None)).works()]

    def add_configured(self, mutators: Sequence[Operation]) -> None:
        """Each hard value for each setter: a call that leaves the elements as they are."""
        self._random = JavaRandom(0)
        numbers, adders = self._among(range(-1, 3)), [f.operation() for f in self._fillers]
        starts = [self._starts[0]]
        if adders:
            starts.append(self._fill(Growth(starts[0]), 2, numbers).recipe())
        for start, method in product(starts, (one for one in mutators if one not in adders)):
            elements = self._observers.contents(Growth(start).receiver())
            for position, type in enumerate(method.parameters):
                for hard in Values.hard(type):
                    growth, move = (
                        Growth(start),
                        self._arguments.fresh(method, numbers, self._random),
                    )
                    growth.attempt(move.with_(position, hard))
                    if self._observers.contents(Growth(growth.recipe()).receiver()) == elements:
                        self._keep(growth, is_tiny=True)

    def add_churned(self, mutators: Sequence[Operation]) -> None:
        """Long runs of adding and of one other call, which wrap a ring or leave holes."""
        self._random = JavaRandom(0)
        for mutator, size in product(mutators if self._fillers else (), (3, 12)):
            numbers = Numbers.distinct(self._random)
            growth = Growth(self._starts[0] if size == 3 else pick(self._starts, self._random))
            self._fill(growth, size, numbers)
            rounds, period = (20, 20) if mutator.arity() else (70, 14)
            for round in range(1, rounds + 1):
                if self._attempt(growth, mutator) and round == 1:
                    self._keep(growth)
                self._fill(growth, 1, numbers)
                if round % period == 0:
                    self._keep(growth)
            for _ in range(16):
                self._attempt(growth, mutator)
            self._keep(growth)

    def add_walked(self, mutators: Sequence[Operation], seed: int) -> None:
        """Random calls of any of `mutators`, with hard values among their arguments."""
        self._random = random = JavaRandom(seed)
        for walk in range(_WALKS if mutators else 0):
            growth = Growth(self._starts[0] if random.nextBoolean() else pick(self._starts, random))
            numbers = self._palette(walk)
            for step in range(_STEPS):
                if self._fillers and (step == 0 or random.nextInt(3) == 0):
                    filler = pick(self._fillers, random)
                    self._fill(growth, 1 + random.nextInt(4), numbers, filler)
                self._attempt(growth, pick(mutators, random))
                if step % 2 == 0:
                    self._keep(growth)

    def _palette(self, variant: int) -> IntSupplier:
        """A narrow range gives repeated values."""
        if variant % 4 == 0:
            return Numbers.distinct(self._random)
        return self._among((range(4), range(-3, 9), range(200, 206))[variant % 4 - 1])

    def _among(self, numbers: range) -> IntSupplier:
        return Numbers.among(list(numbers), self._random)

    def _move(self, filler: Filler, numbers: IntSupplier) -> Move:
        return filler.move(self._arguments, numbers, self._random)

    def _fill(
        self, growth: Growth, count: int, numbers: IntSupplier, filler: Filler | None = None
    ) -> Growth:
        return growth.fill(
            filler or self._fillers[0], count, self._arguments, numbers, self._random
        )

    def _attempt(self, growth: Growth, method: Operation) -> bool:
        return bool(
            growth.attempt(self._arguments.aimed(method, self._state(growth), self._random))
        )

    def _state(self, growth: Growth) -> State:
        return State(growth.recipe(), self._observers.landmarks(growth.receiver()))

    def _keep(self, growth: Growth, is_tiny: bool = False) -> None:
        self._deadline.check()
        if (inside := self._observers.inside(growth.receiver())) not in self._insides:
            self._insides.add(inside)
            # An observer may fill a cache, so it gets an object of its own.
            if self._observers.isBroken(Growth(growth.recipe()).receiver()):
                return
            self._states.append(self._state(growth))
            if is_tiny:
                self.tiny.append(self._states[-1])


def pick(options: Sequence[_T], random: JavaRandom) -> _T:
    return options[int(random.nextInt(len(options)))]


def _takes_primitive(creator: Operation) -> bool:
    return any(type.raw().isPrimitive() for type in creator.parameters)


def _takes_count(filler: Filler) -> bool:
    return Quantity.COUNT in list(filler.operation().quantities)
