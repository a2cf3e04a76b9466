"""Control flow: what an `Opaque` statement holds as its `form`, for `inline` and `unroll`.

To the interpreter and to every other pass, such a statement stays opaque.
"""

from typing import NamedTuple

from grammars.tree import Declare, Expression, Statement

Body = tuple[Statement, ...]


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


class Compound(NamedTuple):
    """Statements with operators that only `unroll` evaluates: `?:`, `=`, `+=`, `x++`, `++x`."""

    body: Body


class Submitted(NamedTuple):
    """The body of a task that a test hands to an executor, as EvoSuite's do."""

    body: Body


class Parameters(NamedTuple):
    """The parameters of a test, which runs once for each value or row of values in `source`."""

    variables: tuple[Declare, ...]
    source: Expression
