"""Write values and calls as expressions."""

from collections.abc import Iterable
from functools import lru_cache

from grammars.models.model import CONSTRUCTOR, Method, Model
from grammars.models.values import Contents, Instance, Value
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
    if model.resolve(method.name, plain, {}, method.owner) is not method:
        plain = tuple(
            _pinned(model, argument, parameter.type)
            for argument, parameter in zip(plain, method.parameters, strict=True)
        )
    if method.name == CONSTRUCTOR:
        return New(model.type, plain)
    if method.owner:
        return Call(model.builders.get(method.owner) or Type(method.owner), method.name, plain)
    return Call(receiver, method.name, plain)


@lru_cache(CACHE_SIZE)
def with_arguments(
    model: Model, method: Method, statement: Statement, arguments: tuple[Expression, ...]
) -> Statement:
    """`statement`, which calls `method`, with other arguments."""
    node, call = invocation_of(statement), call_to(model, method, None, arguments)
    return with_value(statement, node._replace(arguments=call.arguments)) if node else statement


def _pinned(model: Model, argument: Expression, wanted: Type) -> Expression:
    is_int = isinstance(argument, Literal) and argument.type == "int"
    if isinstance(argument, (Group, Cast)) or (is_int and wanted == INT):
        return argument
    return Cast(model.stored(wanted) if is_int else model.concrete(wanted), argument)
