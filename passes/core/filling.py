"""Put given or fresh values into a receiver, with whichever methods its model offers."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count, cycle, zip_longest
from typing import NamedTuple

from grammars.models.model import Method, Model, Parameter, cell_types, is_group
from grammars.models.operations import MAX_ELEMENTS, Effect, Role
from grammars.models.values import Contents, Throws, Unknowable, Value
from grammars.syntax.constants import fold, numbered, resembling
from grammars.tree import (
    CACHE_SIZE,
    FALSE,
    INTEGER,
    NULL,
    TRUE,
    Call,
    Declare,
    Evaluate,
    Expression,
    Group,
    Literal,
    Name,
    New,
    Statement,
    Type,
    invocation_of,
    walk,
    with_value,
)
from passes.core.candidate import Candidate, Unfit
from passes.core.spelling import Speller, call_to

FIRST_FRESH = 11
"""Above the usual sizes, so that a fresh value cannot be mistaken for an index or a count."""

NO_FILLER = "the model has no method that adds a given element"

_MOST_TRIES = 2 * MAX_ELEMENTS + FIRST_FRESH
_ROOMY = 16
_UNVARIED = (NULL, TRUE, FALSE)


class Entry(NamedTuple):
    """One element to store. Only a map's has a key."""

    value: Expression
    key: Expression | None = None


class Fresh:
    """A source of values that differ from each other and from all in some statements."""

    def __init__(self, model: Model, statements: Iterable[Statement]) -> None:
        self._samples = model.samples
        self._taken = frozenset[Literal]().union(*map(_constants, statements))
        self._numbers = count(FIRST_FRESH)

    def of(self, type: Type = INTEGER) -> Expression:
        for number in self._numbers:
            sample = self._samples.get(type)
            value = numbered(number, type) if sample is None else resembling(sample, number)
            if value is None or number > _MOST_TRIES + len(self._taken):
                break
            parts = value.arguments if isinstance(value, New) else [value]
            if all(part not in self._taken or part in _UNVARIED for part in parts):
                return value
        raise Unfit(f"there is no way to make fresh values of type {type.simple_name}")


@lru_cache(CACHE_SIZE)
def _constants(statement: Statement) -> frozenset[Literal]:
    expressions = (node for node in walk(statement) if isinstance(node, Expression))
    return frozenset(filter(None, map(fold, expressions)))


class Filler(NamedTuple):
    """A method that adds `gain` given elements in one call; 0 if it takes them as a collection."""

    model: Model
    method: Method
    gain: int

    @property
    def types(self) -> tuple[Type, Type]:
        """The types of the keys and of the values that it stores."""
        parameters = (p for p in self.method.parameters if p.role is not Role.NUMBER)
        stored = [self.model.stored(parameter.type) for parameter in parameters]
        first, last = (cell_types(t) if is_group(t) else (t, t) for t in (stored[0], stored[-1]))
        return first[0], last[1]

    def fresh_entries(self, statements: Iterable[Statement], number: int) -> list[Entry]:
        """So many, which differ from all in `statements`."""
        fresh, (key_type, value_type) = Fresh(self.model, statements), self.types
        keys = [fresh.of(key_type) if self.model.shape.is_keyed else None for _ in range(number)]
        return [Entry(fresh.of(value_type), key) for key in keys]

    def calls(self, receiver: Name, entries: Sequence[Entry]) -> Iterator[Call | New]:
        """Those that add `entries`, whose number is a multiple of the gain."""
        model, method, gain = self
        group_type = model.stored(method.parameters[-1].type)
        for start in range(0, len(entries), gain or len(entries) or 1):
            chunk = entries[start : start + gain] if gain else entries
            keys = tuple(entry.key for entry in chunk if entry.key)
            values = tuple(entry.value for entry in chunk)
            singly = (Group(group_type, (value,)) for value in values)
            supply: dict[Role, Iterator[Expression]] = {
                Role.ELEMENT: iter(values),
                Role.KEY: cycle(keys),  # A table takes two.
                Role.GROUP: singly if gain else iter([Group(group_type, values, keys or None)]),
                Role.NUMBER: iter([Literal(start)]),
            }
            arguments = [next(supply[parameter.role]) for parameter in method.parameters]
            yield call_to(model, method, receiver, *arguments)


@lru_cache(256)
def filler(model: Model, avoiding: str) -> Filler | None:
    """The plainest way to add elements, by a name other than `avoiding` if there is any."""
    ranked = []
    for method in model.methods:
        # Only the target may take a second object of the class, or of one like it.
        is_plain = not any(model.model_for(parameter.type) for parameter in method.parameters)
        adds = method.effect is Effect.GROWS and not method.since
        if adds and is_plain and (tried := _try(model, method)):
            gain, appends = tried
            using = Filler(model, method, gain)
            is_scarce = not all(_is_plentiful(model, type) for type in using.types)
            plainness = (gain != 1, gain > 1, not appends, len(method.parameters))
            ranked.append(((method.name == avoiding, is_scarce, *plainness), using))
    return min(ranked, key=lambda pair: pair[0])[1] if ranked else None


def filler_for(candidate: Candidate) -> Filler:
    if using := filler(candidate.model, candidate.target.method.name):
        return using
    raise Unfit(NO_FILLER)


def _is_plentiful(model: Model, type: Type) -> bool:
    """Whether `Fresh` has many values of the type."""
    return type in model.samples or numbered(FIRST_FRESH, type) not in (None, TRUE, FALSE)


def _try(model: Model, method: Method) -> tuple[int, bool] | None:
    """Call `method` twice on an empty container, to see how many it adds, and if at the end."""
    roles = [parameter.role for parameter in method.parameters]
    contents, numbers, given = model.empty, count(1), []
    for _ in range(2):
        arguments: list[Value | Contents] = []
        for role in roles:
            if role is Role.NUMBER and roles == [Role.NUMBER, Role.ELEMENT]:
                arguments.append(0)
            elif role in (Role.KEY, Role.ELEMENT, Role.GROUP):
                number = next(numbers)
                keys = None if contents.keys is None else (number,)
                group = Contents(contents.shape, (number,), keys)
                arguments.append(group if role is Role.GROUP else number)
                given += [] if role is Role.KEY else [number]
            else:
                return None
        try:
            contents = method.apply(contents, arguments)
        except (Throws, Unknowable):
            return None
    if not given or len(contents.values) != len(given) or set(contents.values) != set(given):
        return None
    return (0 if roles == [Role.GROUP] else len(given) // 2), contents.values == tuple(given)


def entries_of(contents: Contents, speller: Speller | None = None) -> list[Entry]:
    spell = (speller or Speller()).value
    pairs = zip_longest(contents.values, contents.keys or ())
    return [Entry(spell(value), None if key is None else spell(key)) for value, key in pairs]


def rebuild(candidate: Candidate, entries: Sequence[Entry], resume: int | None = None) -> Candidate:
    """`candidate` with its building, or all before `resume`, replaced by adding `entries`."""
    model, receiver, using = candidate.model, candidate.receiver, filler_for(candidate)
    resume = building_ends(candidate) if resume is None else resume
    if missing := using.gain and -len(entries) % using.gain:
        if candidate.reduction != "merge":
            raise Unfit(f"{using.method.signature} cannot build the same contents")
        taken = [*candidate.statements, *(Evaluate(entry.value) for entry in entries)]
        entries = [*entries, *using.fresh_entries(taken, missing)]
    creation = candidate.trace.steps[0]
    made: Expression | None = creation.node
    if creation.after is None or creation.after.values:
        made = empty_container(model)
    if made is None:
        raise Unfit("the model has no way to make an empty container")
    declaration = Declare(candidate.types[receiver.id], receiver.id, made)
    calls = map(Evaluate, using.calls(receiver, entries))
    earlier = zip(candidate.statements[:resume], candidate.methods, strict=False)
    needed = [one for one, method in earlier if method and method.name in candidate.needed]
    return candidate.with_statements([declaration, *needed, *calls, *candidate.statements[resume:]])


@lru_cache(256)
def empty_container(model: Model, capacity: int = 0) -> Expression | None:
    """The plainest way to make one. With a `capacity`, only a way that is told it will do."""
    for creator in sorted(model.creators, key=lambda creator: len(creator.parameters)):
        roles = {parameter.role for parameter in creator.parameters}
        if creator.effect is Effect.PURE and (roles == {Role.CAPACITY} or not (roles or capacity)):
            room = Literal(max(capacity, _ROOMY))
            return call_to(model, creator, None, *[room] * len(creator.parameters))
    for creator in () if capacity else model.creators:
        if arguments := model.usual_creations.get(creator.signature):
            return call_to(model, creator, None, *arguments)
    return None


def building_ends(candidate: Candidate) -> int:
    """Where the building ends and the target call starts, with its arguments' declarations."""
    end = len(candidate.statements) - 1
    while end > 0 and _is_constant(candidate.statements[end - 1]):
        end -= 1
    return end


def _is_constant(statement: Statement) -> bool:
    return isinstance(statement, Declare) and bool(statement.value and fold(statement.value))


def with_room(candidate: Candidate, elements: int) -> Candidate:
    """`candidate`, where a bounded receiver is made with a capacity of at least `elements`."""
    statements = list(candidate.statements)
    for at, statement in enumerate(statements[: 1 + len(candidate.needed)]):
        node = invocation_of(statement)
        if node and (method := candidate.method_of(node)):
            given = list(map(_capacity, node.arguments, method.parameters))
            room = max(elements, 1) if candidate.model.assumed else elements
            is_short = any(capacity is not None and capacity < room for capacity in given)
            if is_short and candidate.model.takes_powers_of_two:
                room = 1 << (room - 1).bit_length()
            arguments = tuple(
                Literal(room) if capacity is not None and capacity < room else argument
                for argument, capacity in zip(node.arguments, given, strict=True)
            )
            roomy: Expression | None = node._replace(arguments=arguments)
            if method.owner and method.does and given.count(None) == len(given):
                roomy = _roomier(candidate, elements)  # None of its arguments may be raised.
            statements[at] = with_value(statement, roomy or node)
    return candidate.with_statements(statements)


def _roomier(candidate: Candidate, elements: int) -> Expression | None:
    """Another way to make the receiver, if its own has too little room."""
    model, made = candidate.model, candidate.trace.steps[0]
    fixed = made.after.shape.capacity if made.after and not made.after.values else None
    if fixed is None or fixed >= elements:
        return None
    plain = next((c for c in model.creators if not c.parameters and c.does == ()), None)
    return empty_container(model, elements) or (call_to(model, plain, None) if plain else None)


def _capacity(argument: Expression, parameter: Parameter) -> int | None:
    constant = fold(argument) if parameter.role is Role.CAPACITY else None
    return constant.value if constant and isinstance(constant.value, int) else None
