"""Draw the arguments of an assembled scenario's call."""

from collections.abc import Iterator
from itertools import islice
from random import Random
from typing import Any

from grammars.models.words import ADDS, words
from grammars.syntax.literals import floating
from runner.child.bridge.java import Arguments, JavaType, Kind, Move, Operation, Order, Values
from runner.child.bridge.values import Objects, boxed
from runner.child.making.assembly.planner import Planner
from runner.child.making.assembly.plans import Plan, Supply, parts

_MOST_PLANS = 3
_FRACTIONS = (0.25, 0.5, 0.75)


class Aimer:
    def __init__(self, planner: Planner, operation: Operation, random: Random) -> None:
        self._planner, self._operation, self._random = planner, operation, random
        self._types = list(operation.parameters)
        self._is_adder = words(str(operation.name()))[0] in ADDS
        self._options = [self._plans(type) for type in self._types]

    @property
    def obstacle(self) -> JavaType | None:
        """The first parameter for which there is no argument."""
        pairs = zip(self._types, self._options, strict=True)
        return next((type for type, options in pairs if not options), None)

    def _plans(self, type: JavaType) -> list[Plan]:
        planner = self._planner
        kinds = (planner.containers, planner.varying, planner.plain)
        return next(filter(None, (list(islice(kind(type), _MOST_PLANS)) for kind in kinds)), [])

    def moves(self, supply: Supply, held: list[Any], is_plain: bool, size: int) -> Iterator[Move]:
        """Calls without end, the first aimed at what the receiver has `held`.

        `supply` fills the containers among the arguments, and indexes are below `size`. If
        `is_plain`, the first calls have the plainest objects.
        """
        if self._is_adder:  # It is better given something new, unless it takes nothing else.
            yield self._move(supply.skipping(size), [], is_plain, size)
        while True:
            yield self._move(supply, held, is_plain, size)
            yield self._move(supply, [] if self._random.random() < 0.5 else held, is_plain, size)
            is_plain = is_plain and self._random.random() < 0.8

    def _move(self, supply: Supply, held: list[Any], is_plain: bool, size: int) -> Move:
        random, arguments = self._random, dict[int, Any]()
        for at, (type, options) in enumerate(zip(self._types, self._options, strict=True)):
            if self._planner.subject.kind(type) != Kind.VALUE:
                # Containers share some of their elements, with the receiver and with each other.
                supply = supply.skipping(random.randint(1, 2))
                plan = options[0] if is_plain else random.choice(options)
                fitting = [one for one in held if Arguments.fits(one, type)]
                is_held = fitting and random.random() < 0.7
                arguments[at] = random.choice(fitting) if is_held else plan.make(supply)
        given = [part for argument in arguments.values() for part in elements_in(argument)]
        values = self._values(supply._replace(size=size), [*held, *given])
        positions = range(len(self._types))
        made = [arguments[at] if at in arguments else next(values) for at in positions]
        return Move(self._operation, Objects(made))

    def _values(self, supply: Supply, held: list[Any]) -> Iterator[Any]:
        """Held ones are taken in their order, so that a key comes with its own value."""
        random, fresh = self._random, iter(reversed(supply.numbers))
        start = random.randrange(len(held) or 1)
        following = iter([*held[start:], *held[:start]])
        types = [t for t in self._types if self._planner.subject.kind(t) == Kind.VALUE]
        wholes = sum(type.isWholeNumber() for type in types)
        indexes = iter(sorted(random.sample(range(max(supply.size, wholes + 1)), wholes)))
        for at, type in enumerate(types, 1):
            is_added = self._is_adder and at == len(types)
            may_be_held = any(Arguments.fits(one, type) for one in held)
            index_chance = 0.6 if may_be_held else 1 if held else 0.8
            if type.isWholeNumber() and not is_added and random.random() < index_chance:
                yield Values.numbered(type.boxed(), next(indexes) + (0 if held else 1))
            elif str(type.raw()) in ("float", "double") and not held and random.random() < 0.3:
                yield boxed(floating(random.choice(_FRACTIONS), str(type.raw())))
            else:
                found = next((one for one in following if Arguments.fits(one, type)), None)
                new = self._planner.subject.makers.value(type, next(fresh, 1))
                yield new if found is None else found


def elements_in(argument: Any) -> list[Any]:
    """The values and the made objects that go into it, which a call may ask it for."""
    inner = islice(parts(argument), 1, None)
    return [p for p in inner if Arguments.fits(p, JavaType.OBJECT) and not isinstance(p, Order)]
