"""The `unroll` pass."""

from dataclasses import dataclass
from functools import lru_cache

from grammars.control import Body
from grammars.models.catalog import Catalog
from grammars.tree import Opaque
from passes.core.candidate import Candidate
from passes.core.contract import Pass, option
from passes.core.expansion.frames import top_frame
from passes.core.expansion.output import Output
from passes.core.expansion.statements import Expansion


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
        runs = _unrolled(statements, candidate.target.catalog, self)
        return [candidate.with_statements(run) for run in runs]


def _has_form(statement: object) -> bool:
    return isinstance(statement, Opaque) and statement.form is not None


@lru_cache(2)
def _unrolled(statements: Body, catalog: Catalog, options: Unroll) -> list[Body]:
    runs: list[Body] = []
    rows = 1
    while len(runs) < max(1, min(rows, options.rows)):
        expansion = _expanded(statements, catalog, options.budget, len(runs), rounds=0)
        if expansion.is_over_budget and options.rounds:
            expansion = _expanded(statements, catalog, options.budget, len(runs), options.rounds)
        runs.append(expansion.output.finished())
        rows = expansion.rows
    return runs


def _expanded(statements: Body, catalog: Catalog, budget: int, row: int, rounds: int) -> Expansion:
    frame = top_frame(statements)
    expansion = Expansion(Output(catalog, frame.reserved), True, budget, row, rounds)
    expansion.test(statements, frame)
    return expansion
