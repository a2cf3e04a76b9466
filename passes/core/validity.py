"""Check that what a pass returned is a tree that can be printed and compiled."""

from functools import lru_cache

from grammars.tree import (
    CACHE_SIZE,
    Call,
    Declare,
    Literal,
    Name,
    Opaque,
    Statement,
    variables,
    walk,
)
from grammars.writing.printer import print_statement
from passes.core.candidate import Candidate

_LITERAL_VALUES = {"String": str, "float": str, "double": str, "null": type(None)}
_LITERAL_VALUES |= dict.fromkeys(("int", "long", "short", "byte", "char", "boolean"), int)


def fault_in(output: Candidate, given: Candidate) -> str | None:
    """What is wrong with `output` that was not wrong with the candidate it was made from."""
    try:
        faults = _faults(output.statements)
    except TypeError:
        return "a list or another mutable value in the tree; use tuples"
    # A test may use fields, or declare a name again in a later block.
    if faults and (new := faults - _faults(given.statements)):
        return min(new)
    if given.reduction and given.ends_in_target and not output.ends_in_target:
        return "statements that no longer end in the target call"
    return None


def _faults(statements: tuple[Statement, ...]) -> set[str]:
    faults: set[str] = set()
    declared: set[str] = set()
    for statement in statements:
        malformed, uses, declares = _summary(statement)
        if malformed:
            faults.add(malformed)
        if not uses <= declared:
            faults.update(f"a use of the undeclared variable {name}" for name in uses - declared)
        if not declared.isdisjoint(declares):
            faults.update(f"a second declaration of {name}" for name in declared & declares)
        declared |= declares
    return faults


@lru_cache(CACHE_SIZE)
def _summary(statement: Statement) -> tuple[str, frozenset[str], frozenset[str]]:
    """What is malformed in a statement, and the variables that it needs and that it declares."""
    nothing = frozenset[str]()
    if isinstance(statement, Opaque):
        return "", nothing, frozenset(statement.declares)
    try:
        print_statement(statement)
        nodes = list(walk(statement))
        for node in nodes:
            match node:
                case Literal(value, kind) if type(value) is not _LITERAL_VALUES.get(kind):
                    return f"the malformed literal {node!r}", nothing, nothing
                case Name(name) | Declare(_, name, _) | Call(_, name, _) if not _is_name(name):
                    return f"the invalid name {name!r}", nothing, nothing
    except (TypeError, AttributeError, ValueError) as error:
        return f"a malformed statement ({error})", nothing, nothing
    declares = frozenset(node.name for node in nodes if isinstance(node, Declare))
    inner = nothing if isinstance(statement, Declare) else declares
    return "", variables(statement) - inner, declares


def _is_name(name: str) -> bool:
    return name.replace("$", "_").isidentifier() or not name.isascii()
