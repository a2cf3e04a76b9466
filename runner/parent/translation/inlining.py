"""Shorten a test: a variable that is used once, by the next statement, gives way to its value."""

from collections.abc import Callable, Sequence
from itertools import takewhile

from grammars.tree import (
    Declare,
    Evaluate,
    Expression,
    Field,
    Lambda,
    Literal,
    Name,
    Node,
    Statement,
    Type,
    rewrite,
    walk,
)
from grammars.writing.blocks import Block

TypeOf = Callable[[Expression], Type | None]


def inlined(blocks: Sequence[Block], type_of: TypeOf) -> tuple[Block, ...]:
    """A test with a lambda stays as it is: what is expected to throw must stand alone."""
    plain = [one for one in blocks if isinstance(one, Declare | Evaluate)]
    nodes = [node for one in plain for node in walk(one)]
    if len(plain) < len(blocks) or any(isinstance(node, Lambda) for node in nodes):
        return tuple(blocks)
    done: list[Statement] = []
    for statement in reversed(plain):
        match statement:
            case Declare(type, name, value) if (
                value is not None
                and type_of(value) == type
                and not type.arguments
                and nodes.count(Name(name)) == 1
                and _comes_before_all_calls(Name(name), done[0])
            ):
                done[0] = _with(done[0], Name(name), value)
            case _:
                done.insert(0, statement)
    return tuple(done)


def _comes_before_all_calls(name: Name, statement: Statement) -> bool:
    """Only then is all evaluated in the same order."""
    return name in takewhile(_has_no_effect, walk(statement))


def _has_no_effect(node: Node) -> bool:
    is_constant = isinstance(node, Field) and isinstance(node.owner, Type)
    return is_constant or isinstance(node, Literal | Name)


def _with(statement: Statement, name: Name, value: Expression) -> Statement:
    return rewrite(statement, lambda part: value if part == name else part)
