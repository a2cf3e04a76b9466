"""The `retype` pass."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, count

from grammars.models.model import Method, Model
from grammars.models.operations import rank
from grammars.syntax.constants import fold
from grammars.tree import (
    CACHE_SIZE,
    NULL,
    Cast,
    Declare,
    Expression,
    Group,
    Literal,
    New,
    Statement,
    Type,
    uncast,
)
from passes.core.candidate import Candidate
from passes.core.contract import Pass
from passes.core.filling import FIRST_FRESH
from passes.core.spelling import with_arguments, with_cells

Numbering = Callable[[Expression], Expression]


@dataclass(frozen=True)
class Retype(Pass):
    """Make type parameters and values Integer, keeping which values are equal."""

    name = "retype"

    def apply(self, candidate: Candidate) -> Candidate:
        model = candidate.model
        pairs = list(zip(candidate.methods, candidate.statements, strict=True))
        values = [_values(model, method, statement) for method, statement in pairs]
        numbers = _integers(dict.fromkeys(chain(*values)), model.shape.order == "sorted")
        return candidate.with_statements(
            _retyped(model, method, statement, tuple(map(numbers.__getitem__, own)))
            for (method, statement), own in zip(pairs, values, strict=True)
        )


def _integers(values: Collection[Expression], in_order: bool) -> dict[Expression, Expression]:
    """An int keeps its value. Any other value gets an integer that nothing else has."""
    numbers: dict[Expression, Expression] = {
        value: value for value in values if isinstance(value, Literal) and value.type == "int"
    }
    others = [value for value in values if value not in numbers]
    if in_order:  # A range such as subSet("a", "b") must not turn around.
        others.sort(key=lambda v: rank(v) if isinstance(v, Literal) and v != NULL else ("", 0))
    unused = (Literal(n) for n in count(FIRST_FRESH) if Literal(n) not in numbers)
    return numbers | dict(zip(others, unused, strict=False))


@lru_cache(CACHE_SIZE)
def _values(model: Model, method: Method | None, statement: Statement) -> tuple[Expression, ...]:
    """The values in a statement that are to become integers, in order."""
    found: list[Expression] = []

    def collect(value: Expression) -> Expression:
        found.append(value)
        return value

    _renumbered(model, method, statement, collect)
    return tuple(found)


@lru_cache(CACHE_SIZE)
def _retyped(
    model: Model, method: Method | None, statement: Statement, integers: tuple[Expression, ...]
) -> Statement:
    if method is None:
        return statement
    supply = iter(integers)
    match changed := _renumbered(model, method, statement, lambda _: next(supply)):
        case Declare(_, name, New() as made):
            return Declare(model.type, name, made._replace(type=model.type))
        case Declare():
            type = model.type if method.owner else model.concrete(method.result)
            return changed._replace(type=type)
    return changed


def _renumbered(
    model: Model, method: Method | None, statement: Statement, number: Numbering
) -> Statement:
    def renumbered(argument: Expression, wanted: Type) -> Expression:
        value = uncast(argument)
        if model.takes_anything(wanted):
            integer = number(fold(value) or value)
            return Cast(model.stored(wanted), integer) if isinstance(argument, Cast) else integer
        if isinstance(value, Group):
            return with_cells(model, value, wanted, renumbered)
        return argument

    return with_arguments(model, method, statement, lambda a, p: renumbered(a, p.type))
