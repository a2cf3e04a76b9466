"""How a suite calls the objects that it makes: what a model is guessed from."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grammars.models.model import CONSTRUCTOR
from grammars.semantics.constants import static_type
from grammars.semantics.trace import Trace
from grammars.tree import (
    VOID,
    Assert,
    Call,
    Declare,
    Evaluate,
    Statement,
    Try,
    Type,
)


class Usage(NamedTuple):
    """One way in which a suite calls a class. `owner` is set for a constructor or factory."""

    class_name: str
    owner: str | None
    name: str
    type_arguments: tuple[Type, ...]
    arguments: tuple[Type | None, ...]
    result: Type | None
    """`void` where the result is discarded; `None` where it is used, but its type not written."""


def usages(statements: Sequence[Statement], trace: Trace) -> Iterator[Usage]:
    """How one test calls the objects that it makes."""
    declared: dict[object, tuple[Type, ...]] = {}
    for step in trace.steps:
        if step.thing.type is None:
            continue
        node, statement = step.node, statements[step.position]
        while isinstance(statement, Try) and statement.body:
            statement = statement.body[-1]
        result = VOID if statement == Evaluate(node) else None
        if isinstance(statement, Declare) and statement.value == node:
            result = statement.type
        elif isinstance(statement, Assert) and statement.name in ("assertTrue", "assertFalse"):
            result = Type("boolean") if node in statement.operands else None
        owner = None
        if step.creates:
            declared[step.thing] = step.thing.type.arguments or (result or VOID).arguments
            maker = node.receiver if isinstance(node, Call) else node.type
            if not isinstance(maker, Type):
                continue
            owner = maker.name
        yield Usage(
            step.thing.type.name,
            owner,
            node.name if isinstance(node, Call) else CONSTRUCTOR,
            declared.get(step.thing, ()),
            tuple(static_type(argument, trace.types) for argument in node.arguments),
            result,
        )
