"""The `unroll` pass."""

from dataclasses import dataclass
from functools import lru_cache

from grammars.evaluator.evaluation import unrolled
from grammars.tree import Opaque
from passes.core.candidate import Candidate
from passes.core.contract import Pass, option

_unrolled = lru_cache(2)(unrolled)
"""A test is evaluated to find its classes, and again for each of them."""


@dataclass(frozen=True)
class Unroll(Pass):
    """Write out loops and branches whose conditions can be computed, and parameterized tests."""

    name = "unroll"

    budget: int = option(5_000, "follow no loop further after so many steps of one test")
    rows: int = option(20, "the most sets of arguments to run a parameterized test with")
    rounds: int = option(
        0, "if not 0, a test over the budget leaves each loop after so many rounds"
    )

    def apply(self, candidate: Candidate) -> Candidate | list[Candidate]:
        statements = candidate.statements
        if Opaque not in map(type, statements) or not any(map(_has_form, statements)):
            return candidate
        runs = _unrolled(statements, candidate.target.catalog, self.budget, self.rows, self.rounds)
        return [candidate.with_statements(run) for run in runs]


def _has_form(statement: object) -> bool:
    return isinstance(statement, Opaque) and statement.form is not None
