"""Draw the arguments of a scenario's call: new values, or ones that the receiver holds."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import islice
from random import Random
from typing import NamedTuple

from grammars.models.model import Method, Model, Parameter
from grammars.models.operations import Effect, Role
from grammars.models.words import ADDS, words
from grammars.syntax.literals import floating
from grammars.tree import COMPARATOR, INT
from runner.child.bridge.java import (
    Arguments,
    Group,
    JavaType,
    Kind,
    Move,
    Operation,
    Order,
    Values,
)
from runner.child.bridge.values import Objects, boxed
from runner.child.making.planner import Planner
from runner.child.making.plans import Plan, Supply, fixed, parts

_MOST_PLANS = 3
_FRACTIONS = (0.25, 0.5, 0.75)


class Use(Enum):
    """What a parameter is for."""

    INDEX = auto()
    KEY = auto()
    SOUGHT = auto()
    STORED = auto()
    """Best something new."""
    NULL = auto()
    UNKNOWN = auto()


class Held(NamedTuple):
    """A value or a made object that went into another, which a call may ask that for."""

    value: object
    is_key: bool
    """Whether it came before others in a call or an entry, as a key or an index does."""


class Aim(NamedTuple):
    """What the arguments of one call are drawn from."""

    supply: Supply
    """For the containers among them."""
    fresh: Iterator[int]
    """The numbers of new values."""
    indexes: range
    held: Sequence[Held] = ()
    """What went into the receiver, in order, so that a key comes before its value."""


class Aimer:
    """A `model` says what each parameter is for. `sibling` makes another object of its class."""

    def __init__(
        self,
        planner: Planner,
        operation: Operation,
        model: Model | None = None,
        sibling: Plan | None = None,
    ) -> None:
        self._planner, self._operation, self._sibling = planner, operation, sibling
        self._types = list(operation.parameters)
        self.is_adder = words(str(operation.name()))[0] in ADDS
        self._uses = [Use.UNKNOWN] * len(self._types)
        if model:
            method = model.by_signature[str(operation.signature)]
            self._types = list(planner.subject.methods[method.signature].parameters)
            self._uses = [_use(model, method, parameter) for parameter in method.parameters]
            self.is_adder = method.effect is Effect.GROWS
        self._are_values = [planner.subject.kind(type) == Kind.VALUE for type in self._types]
        self.takes_objects = not all(self._are_values)
        if self.is_adder and any(self._are_values):
            last = max(at for at, is_value in enumerate(self._are_values) if is_value)
            self._uses[last] = Use.STORED if self._uses[last] is Use.UNKNOWN else self._uses[last]
        self._options = list(map(self._plans, self._types, self._uses))

    @property
    def obstacle(self) -> JavaType | None:
        """The first parameter for which there is no argument."""
        pairs = zip(self._types, self._options, strict=True)
        return next((type for type, options in pairs if not options), None)

    def _plans(self, type: JavaType, use: Use) -> list[Plan]:
        planner = self._planner
        if use is Use.NULL:
            return [fixed(None)]
        if self._sibling and planner.subject.kind(type) == Kind.SIBLING:
            return [self._sibling]
        kinds = (planner.containers, planner.varying, planner.plain)
        return next(filter(None, (list(islice(kind(type), _MOST_PLANS)) for kind in kinds)), [])

    def move(self, aim: Aim, random: Random, is_plain: bool) -> Move:
        """If `is_plain`, its objects are made in the plainest way."""
        supply, arguments = aim.supply, dict[int, object]()
        for at, (type, options) in enumerate(zip(self._types, self._options, strict=True)):
            if not self._are_values[at]:
                # Containers share some of their elements, with the receiver and with each other.
                supply = supply.skipping(random.randint(1, 2))
                plan = options[0] if is_plain else random.choice(options)
                fitting = [one.value for one in aim.held if Arguments.fits(one.value, type)]
                is_held = fitting and self._uses[at] is not Use.STORED and random.random() < 0.7
                arguments[at] = random.choice(fitting) if is_held else plan.make(supply)
        given = [one for argument in arguments.values() for one in held_by(argument)]
        arguments.update(self._values(aim._replace(held=[*aim.held, *given]), random))
        return Move(self._operation, Objects([arguments[at] for at in sorted(arguments)]))

    def _values(self, aim: Aim, random: Random) -> Iterator[tuple[int, object]]:
        """By position. Held ones come in their order, and indexes rise as in a range."""
        held, start = aim.held, random.randrange(len(aim.held) or 1)
        following = iter([*held[start:], *held[:start]])
        wholes = sum(type.isWholeNumber() for type in self._types)
        draw = random.sample if wholes <= len(aim.indexes) else random.choices
        indexes = iter(sorted(draw(aim.indexes, k=wholes)))
        for at, (type, use) in enumerate(zip(self._types, self._uses, strict=True)):
            if not self._are_values[at]:
                continue
            if use is Use.UNKNOWN and type.isWholeNumber():
                may_be_held = any(Arguments.fits(one.value, type) for one in held)
                index_chance = 0.6 if may_be_held else 1 if held else 0.8
                use = Use.INDEX if random.random() < index_chance else use
            may_be_fraction = use is Use.UNKNOWN and str(type.raw()) in ("float", "double")
            if use is Use.INDEX:
                yield at, Values.numbered(type.boxed(), next(indexes))
            elif may_be_fraction and not held and random.random() < 0.3:
                yield at, boxed(floating(random.choice(_FRACTIONS), str(type.raw())))
            else:
                fitting = (one.value for one in following if _suits(one, type, use))
                found = None if use is Use.STORED else next(fitting, None)
                makers = self._planner.subject.makers
                yield at, makers.value(type, next(aim.fresh)) if found is None else found


def _suits(held: Held, type: JavaType, use: Use) -> bool:
    is_of_use = use is Use.UNKNOWN or held.is_key == (use is Use.KEY)
    return is_of_use and bool(Arguments.fits(held.value, type))


def _use(model: Model, method: Method, parameter: Parameter) -> Use:
    role, type = parameter.role, parameter.type
    if type.name == COMPARATOR.name and not (model.is_measured and role is Role.CALLBACK):
        return Use.NULL  # The natural order is the only one that a model can follow.
    if role is Role.KEY:
        return Use.KEY
    if role is Role.ELEMENT:
        stores = method.effect in (Effect.GROWS, Effect.CHANGES) and len(method.parameters) > 1
        return Use.STORED if stores and parameter is method.parameters[-1] else Use.SOUGHT
    # In a class that is not generic, the model may not know that a parameter takes an element.
    may_be_element = role is Role.OTHER and type in model.stored_types
    return Use.INDEX if type == INT and not may_be_element else Use.UNKNOWN


def held_by(argument: object) -> list[Held]:
    """In the order in which they go into an argument, a move or a recipe."""
    found, keys = [], list[object]()
    for part in parts(argument):
        if isinstance(part, Move):
            keys += list(part.arguments())[:-1]
        elif isinstance(part, Group) and part.isMap():
            keys += list(part.cells())[::2]
        is_part = part is not argument and part is not None and not isinstance(part, Order)
        if is_part and Arguments.fits(part, JavaType.OBJECT):
            found.append(Held(part, part in keys))
    return found
