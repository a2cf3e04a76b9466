"""Write values and calls as expressions."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from grammars.models.model import CONSTRUCTOR, Method, Model
from grammars.models.operations import Effect
from grammars.models.values import Contents, Instance, Value
from grammars.static_types.expressions import static_type
from grammars.static_types.overloads import Signature, casts_to_select
from grammars.syntax.constants import fold, numbered
from grammars.tree import (
    CACHE_SIZE,
    INT,
    Call,
    Cast,
    Expression,
    Group,
    Literal,
    New,
    Placeholder,
    Statement,
    Type,
    invocation_of,
    uncast,
    with_value,
)


class Speller:
    """Writes values as expressions without variables, numbering the objects that it cannot make."""

    def __init__(self) -> None:
        self._numbers: dict[Instance, int] = {}

    def value(self, value: Value) -> Expression:
        if isinstance(value, Instance):
            return value.source or Placeholder(self._numbers.setdefault(value, len(self._numbers)))
        return value if isinstance(value, Literal) else Literal(value)

    def argument(self, value: Value | Contents, type: Type) -> Expression:
        if not isinstance(value, Contents):
            return self.value(value)
        keys = None if value.keys is None else tuple(map(self.value, value.keys))
        return Group(type, tuple(map(self.value, value.values)), keys)


def call_to(
    model: Model, method: Method, receiver: Expression | None, arguments: Iterable[Expression]
) -> Call | New:
    """A call of exactly `method`: its arguments are cast if they would select another overload."""
    plain = tuple(arguments)
    if model.bindings:
        plain = tuple(
            bound_value(model, a, p.type) for a, p in zip(plain, method.parameters, strict=True)
        )
    if model.resolve(method.name, plain, {}, method.owner) is not method:
        plain = _with_casts(model, method, plain, model.rivals_of(method))
    elif not _only_stores(model, method):
        plain = with_boxed_ints(model, method, plain)
    if method.name == CONSTRUCTOR:
        return New(model.type, plain)
    if method.owner:
        return Call(model.builders.get(method.owner) or Type(method.owner), method.name, plain)
    return Call(receiver, method.name, plain)


def with_boxed_ints(
    model: Model, method: Method, arguments: tuple[Expression, ...]
) -> tuple[Expression, ...]:
    """`arguments`, so written that none selects an overload for `int` which is out of sight."""
    if method.signature not in model.rivalled:
        return arguments
    own = model.erasure_of(method).parameters
    ints = [at for at, argument in enumerate(arguments) if _is_int(argument)]
    unseen = [Signature((*own[:at], INT, *own[at + 1 :])) for at in ints]
    return _with_casts(model, method, arguments, unseen)


def _only_stores(model: Model, method: Method) -> bool:
    """Whether an unseen overload for `int` would fill the receiver just the same."""
    is_mixed = model.shape.is_keyed and any(p.type.is_primitive for p in method.parameters)
    return method.effect is Effect.GROWS and not (is_mixed or model.source)


@lru_cache(CACHE_SIZE)
def with_arguments(
    model: Model, method: Method, statement: Statement, arguments: tuple[Expression, ...]
) -> Statement:
    """`statement`, which calls `method`, with other arguments."""
    node, call = invocation_of(statement), call_to(model, method, None, arguments)
    return with_value(statement, node._replace(arguments=call.arguments)) if node else statement


def bound_value(model: Model, argument: Expression, wanted: Type) -> Expression:
    """Where a type parameter does not stand for `Integer`, each int gives way to its own value."""
    if isinstance(argument, Group):
        key_type, value_type = model.cell_types(wanted)
        keys = argument.keys and tuple(bound_value(model, key, key_type) for key in argument.keys)
        if model.is_own(wanted):  # It is filled by calls, which see to their own arguments.
            return argument._replace(type=model.type)
        values = tuple(bound_value(model, value, value_type) for value in argument.values)
        return Group(model.stored(wanted), values, keys)
    constant = fold(argument)
    if wanted.name in model.bindings and constant and constant.type == "int":
        return numbered(int(constant.value or 0), model.bindings[wanted.name]) or argument
    return argument


def _is_int(argument: Expression) -> bool:
    return isinstance(argument, Literal) and argument.type == "int"


def _with_casts(
    model: Model, method: Method, arguments: tuple[Expression, ...], rivals: Sequence[Signature]
) -> tuple[Expression, ...]:
    wanted = [model.concrete(parameter.type) for parameter in method.parameters]
    values = list(map(_without_stale_cast, arguments, wanted))
    given = [static_type(value, {}) for value in values]
    casts = casts_to_select(model.erasure_of(method), rivals, wanted, given, model.ancestry)
    # A group is built in a variable of the wanted type.
    return tuple(
        value if type is None or isinstance(value, Group) else Cast(type, uncast(value))
        for value, type in zip(values, casts, strict=True)
    )


def _without_stale_cast(argument: Expression, wanted: Type) -> Expression:
    """It suited the type that the test called the method on."""
    is_stale = isinstance(argument, Cast) and argument.type.is_primitive != wanted.is_primitive
    return (fold(argument) if is_stale else None) or argument
