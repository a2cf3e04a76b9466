"""Write values and calls as expressions."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

from grammars.models.model import CONSTRUCTOR, Method, Model, Parameter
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


@lru_cache(CACHE_SIZE)
def call_to(
    model: Model, method: Method, receiver: Expression | None, *arguments: Expression
) -> Call | New:
    """A call of exactly `method`: its arguments are cast if they would select another overload."""
    if model.bindings:
        pairs = zip(arguments, method.parameters, strict=True)
        arguments = tuple(bound_value(model, argument, p.type) for argument, p in pairs)
    if model.resolve(method.name, arguments, {}, method.owner) is not method:
        arguments = _with_casts(model, method, arguments, model.rivals_of(method))
    elif not _only_stores(model, method):
        arguments = with_boxed_ints(model, method, arguments)
    if method.name == CONSTRUCTOR:
        return New(model.type, arguments)
    if method.owner:
        return Call(model.builders.get(method.owner) or Type(method.owner), method.name, arguments)
    return Call(receiver, method.name, arguments)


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


def with_arguments(
    model: Model,
    method: Method | None,
    statement: Statement,
    change: Callable[[Expression, Parameter], Expression],
) -> Statement:
    """`statement` with `change` applied to each argument of `method`, which it goes on calling."""
    node = invocation_of(statement)
    if method is None or node is None:
        return statement
    call = call_to(model, method, None, *map(change, node.arguments, method.parameters))
    return with_value(statement, node._replace(arguments=call.arguments))


def with_cells(
    model: Model, group: Group, wanted: Type, change: Callable[[Expression, Type], Expression]
) -> Group:
    """`group` as a scenario passes it for `wanted`, with `change` applied to each key and value."""
    key_type, value_type = model.cell_types(wanted)
    keys = group.keys and tuple([change(key, key_type) for key in group.keys])
    values = tuple([change(value, value_type) for value in group.values])
    return Group(model.stored(wanted), values, keys)


def bound_value(model: Model, argument: Expression, wanted: Type) -> Expression:
    """Where a type parameter does not stand for `Integer`, each int gives way to its own value."""
    if isinstance(argument, Group):
        if model.is_own(wanted):  # It is filled by calls, which see to their own arguments.
            return argument._replace(type=model.type)
        return with_cells(model, argument, wanted, partial(bound_value, model))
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
