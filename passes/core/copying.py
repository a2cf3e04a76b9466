"""Rewrite an assembled scenario so that SBES can make a faithful copy of its objects."""

from collections import Counter
from collections.abc import Iterator, Sequence

from grammars.tree import (
    INTEGER,
    Call,
    Cast,
    Declare,
    Expression,
    Field,
    Name,
    New,
    Statement,
    Type,
    rewrite,
    variables,
    walk,
    with_value,
)
from passes.core.candidate import Candidate

_OBJECTS = Type("java.util.Objects")


def with_copyable_parts(candidate: Candidate) -> Candidate:
    """SBES repeats a receiver's creation for its copy, and moves an array's into a field."""
    call, types = candidate.call, candidate.types
    statements = [_from_a_call(one, call.receiver) for one in _with_lifted_casts(candidate)]
    arrays = [a for a in call.arguments if isinstance(a, Name) and types[a.id].dimensions]
    for whole in [call.receiver, *arrays]:
        if isinstance(whole, Name):
            statements = _with_own_parts(statements, whole)
    return candidate.respelt(statements)


def _with_lifted_casts(candidate: Candidate) -> Iterator[Statement]:
    """SBES takes no cast for an input, but that of an int to its box."""
    yield from candidate.statements[:-1]
    arguments = list(candidate.call.arguments)
    for at, argument in enumerate(arguments):
        if isinstance(argument, Cast) and argument.type != INTEGER and not variables(argument):
            arguments[at] = Name(name := f"cast{at}")
            yield Declare(argument.type, name, argument.value)
    yield with_value(candidate.statements[-1], candidate.call._replace(arguments=tuple(arguments)))


def _from_a_call(statement: Statement, receiver: Expression | Type | None) -> Statement:
    """SBES copies only what a call gives."""
    match statement:
        case Declare(_, name, Field() as constant) if Name(name) == receiver:
            return statement._replace(value=Call(_OBJECTS, "requireNonNull", (constant,)))
    return statement


def _with_own_parts(statements: Sequence[Statement], whole: Name) -> list[Statement]:
    """The copy must not share a collaborator, and the field cannot name a variable."""
    uses = Counter(node for s in statements for node in walk(s) if isinstance(node, Name))
    declared = {s.name: s for s in statements if isinstance(s, Declare)}
    creation = declared[whole.id]
    parts: dict[Expression, Expression] = {
        Name(name): made
        for name in variables(creation)
        if uses[Name(name)] == 1 and isinstance(made := declared[name].value, New)
    }
    if not parts:
        return list(statements)
    inlined = rewrite(creation, lambda node: parts.get(node, node))
    kept = (s for s in statements if not (isinstance(s, Declare) and Name(s.name) in parts))
    return _with_own_parts([inlined if s is creation else s for s in kept], whole)
