"""Read from a trace how a test calls the objects that it makes."""

from collections.abc import Iterator, Sequence

from grammars.interpreter.trace import Trace
from grammars.models.model import CONSTRUCTOR
from grammars.models.usage import Usage
from grammars.syntax.constants import static_type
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


def usages(statements: Sequence[Statement], trace: Trace) -> Iterator[Usage]:
    """How one test calls the objects that it makes."""
    declared: dict[object, tuple[Type, ...]] = {}
    for step in trace.steps:
        if step.instance.type is None:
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
            declared[step.instance] = step.instance.type.arguments or (result or VOID).arguments
            maker = node.receiver if isinstance(node, Call) else node.type
            if not isinstance(maker, Type):
                continue
            owner = maker.name
        yield Usage(
            step.instance.type.name,
            owner,
            node.name if isinstance(node, Call) else CONSTRUCTOR,
            declared.get(step.instance, ()),
            tuple(static_type(argument, trace.types) for argument in node.arguments),
            result,
        )
