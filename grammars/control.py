"""Control flow: what an `Opaque` statement holds as its `form`, for `inline` and `unroll`.

To the interpreter and to every other pass, such a statement stays opaque.
"""

from typing import NamedTuple

from grammars.tree import Call, Declare, Expression, Opaque, Statement, walk

Body = tuple[Statement, ...]


class Block(NamedTuple):
    """Statements with a scope of their own: a task that a test hands to an executor, as EvoSuite's
    do, or a block whose local hides a field. Other blocks are written without braces."""

    body: Body


class Loop(NamedTuple):
    """`for`, `while` or `do`."""

    start: Body
    condition: Expression
    update: Body
    body: Body
    tests_first: bool = True
    label: str = ""


class ForEach(NamedTuple):
    variable: Declare
    source: Expression
    body: Body
    label: str = ""


class Branch(NamedTuple):
    condition: Expression
    then: Body
    otherwise: Body


class Jump(NamedTuple):
    """`break`, `continue`, `return` or `throw`."""

    keyword: str
    label: str = ""
    value: Expression | None = None


class Finally(NamedTuple):
    """A `try` that a jump may leave, and what runs on every way out."""

    body: Body
    cleanup: Body


class FailingCatch(NamedTuple):
    """A `catch` that fails the test. It runs only if another `try` catches that."""


class Assumption(NamedTuple):
    """Aborts the test unless `condition` holds; `None` stands for one that is not modelled."""

    condition: Expression | None


class Function(NamedTuple):
    """A lambda or a local class that reaches variables around it, and may run at any later time."""


class Compound(NamedTuple):
    """Statements with operators that only `unroll` evaluates: `?:`, `=`, `+=`, `x++`, `++x`."""

    body: Body


class Parameters(NamedTuple):
    """The parameters of a test, which runs once for each value or row of values in `sources`."""

    variables: tuple[Declare, ...]
    supplied: tuple[str, ...]
    """The variables that a row is for. The framework passes the others, such as a `TestInfo`."""
    sources: tuple[Expression | None, ...]
    """`None` stands for one whose rows are not known."""


def unwritten(what: str) -> Opaque:
    """A statement that has no code of its own, and prints as a comment."""
    return Opaque(what, f"/* {what} */")


LATE_ROUNDS, END_OF_LATE_ROUNDS = unwritten("late rounds"), unwritten("end of late rounds")
"""Between the two stands what a long loop does after its first few rounds, if it may be trimmed."""


def approximation(reason: str) -> Opaque:
    """A mark that what follows is only close to what the test does."""
    return unwritten(reason)._replace(is_approximation=True)


def not_run(what: str, statements: Body) -> Opaque:
    """What stands for a test that is no evidence. It keeps the names that it would have called."""
    calls: set[str] = set()
    for node in (node for statement in statements for node in walk(statement)):
        if isinstance(node, Opaque):
            calls |= node.calls
        elif isinstance(node, Call):
            calls.add(node.name)
    return approximation(what)._replace(calls=frozenset(calls))
