"""The `inline` pass."""

from dataclasses import dataclass, replace
from functools import lru_cache

from grammars.control import Block
from grammars.evaluator.evaluation import inlined
from grammars.tree import Opaque, Statement
from passes.core.candidate import Candidate
from passes.core.contract import Pass, option

_inlined = lru_cache(2)(inlined)
"""A test is evaluated to find its classes, and again for each of them."""


@dataclass(frozen=True)
class Inline(Pass):
    """Write into a test its fields, its set-up methods and the helpers that it calls."""

    name = "inline"

    budget: int = option(5_000, "enter no more helpers after so many statements of one test")

    def apply(self, candidate: Candidate) -> Candidate:
        statements = candidate.statements
        has_blocks = Opaque in map(type, statements) and any(map(_is_block, statements))
        if candidate.setting is None and not has_blocks:
            return candidate
        written = _inlined(statements, candidate.setting, candidate.target.catalog, self.budget)
        return replace(candidate, statements=written, setting=None)


def _is_block(statement: Statement) -> bool:
    return isinstance(statement, Opaque) and isinstance(statement.form, Block)
