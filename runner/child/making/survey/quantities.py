"""Mark the parameters that are a size or a count, by measuring calls with a large number.

`setSize(Integer.MAX_VALUE)` would only exhaust the memory. A multiset takes such a count at no
cost, but then `toArray()` would. Every other parameter is to be given its type's extremes.
"""

from collections.abc import Sequence
from itertools import cycle, islice

from runner.child.bridge.java import Move, Numbers, Operation, Quantity, State, Values
from runner.child.bridge.jdk import JavaRandom
from runner.child.bridge.searching import Cost
from runner.child.bridge.subject import Subject

_LARGE, _DRAWS, _DRAWS_ON_HUGE = 1 << 20, 16, 10


class Quantities:
    """A method is called on the result of `producer`, if there is one."""

    def __init__(
        self, subject: Subject, observers: Sequence[Operation], samples: Sequence[State]
    ) -> None:
        self._arguments, self._samples = subject.arguments, samples
        self._observations = [Move(observer) for observer in observers]
        self._huge: list[State] = []
        """States with a large count."""
        self._heavy_names: set[str] = set()

    def mark_parameters(self, method: Operation, producer: Operation | None = None) -> None:
        random = JavaRandom(0)
        for at, type in enumerate(method.parameters):
            for draw, state in enumerate(islice(cycle(self._samples), _DRAWS)):
                if not (type.isWholeNumber() and method.isUsable()) or method.quantities[at]:
                    break
                small = Numbers.among(list(range(draw // 2 % 3 + 1)), random)
                move = self._arguments.fresh(method, small, random)
                move = move.with_(at, Values.numbered(type.boxed(), _LARGE))
                if producer is not None:
                    move = self._arguments.aimed(producer, state, random).followedBy(move)
                method.quantities[at] = self._quantity(state, move)

    def _quantity(self, state: State, move: Move) -> Quantity | None:
        if Cost.isHigh(state.recipe(), move, True):
            return Quantity.SIZE
        after = state.recipe().plus(move)
        # Only memory counts here: an observer that takes long on a small object is just slow.
        if after.works() and any(Cost.isHigh(after, one, False) for one in self._observations):
            self._huge.append(state.plus(move))
            return Quantity.COUNT
        return None

    def mark_heavy(self, method: Operation, producer: Operation | None = None) -> None:
        """Mark `method` if it is costly on an object with a large count."""
        random, name = JavaRandom(0), str(method.name())
        # A view that is drawn may be too narrow to show it.
        method.isHeavy = producer is not None and name in self._heavy_names
        for state in islice(cycle(self._huge), _DRAWS_ON_HUGE):
            if method.isHeavy or not method.isUsable():
                break
            move = self._arguments.aimedAtResult(producer, method, state, random)
            method.isHeavy = Cost.isHigh(state.recipe(), move, True)
        if method.isHeavy and producer is None:
            self._heavy_names.add(name)
