"""What `esg tests` asks of the child, and the tests that it gets. Their code extends the tree."""

from typing import Any, NamedTuple

from grammars.tree import Call, Evaluate, Statement, Type


class Lambda(NamedTuple):
    parameters: tuple[str, ...]
    statements: tuple[Statement, ...]
    returns: Any
    """An expression; `None` for a void one."""


class ForEach(NamedTuple):
    """`for (type variable : new type[] {values}) body`"""

    type: Type
    variable: str
    values: tuple[Any, ...]
    body: tuple[Statement, ...]


class CountedLoop(NamedTuple):
    """`for (int variable = first; variable <= last; variable += step) body`"""

    variable: str
    first: int
    last: int
    step: int
    body: tuple[Statement, ...]


def is_assertion(statement: Any) -> bool:
    match statement:
        case Evaluate(Call(None, name, _)):
            return name.startswith("assert")
    return False


class TestCase(NamedTuple):
    target: str
    names: tuple[str, ...]
    """The shortest first. A longer one tells it from another test."""
    statements: tuple[Any, ...]
    looks: int
    """How many of the last statements assert the state. The test can do without each."""
    throws: str = ""
    """What its method must declare."""
    is_cross_check: bool = False
    suppresses: frozenset[str] = frozenset()


class TestSettings(NamedTuple):
    targets: tuple[str, ...]
    junit: int
    seed: int
    max_calls: int
    seconds: float


class Written(NamedTuple):
    """What a job has written, and for each target without a test, why."""

    tests: tuple[TestCase, ...] = ()
    reasons: tuple[tuple[str, str], ...] = ()
    is_cut_short: bool = False

    def plus(self, other: "Written") -> "Written":
        is_cut_short = self.is_cut_short or other.is_cut_short
        return Written(self.tests + other.tests, self.reasons + other.reasons, is_cut_short)


class Faults(NamedTuple):
    """What is wrong with a test class. Each fault is at a line of its source."""

    errors: dict[int, str]
    """It does not compile, or throws."""
    warnings: dict[int, str]
    """Each with the name by which it is suppressed."""
    failures: frozenset[int] = frozenset()
    """An assertion does not always hold."""
