"""The `inline` pass."""

from dataclasses import dataclass, replace
from functools import lru_cache

from grammars.control import Body, Submitted
from grammars.evaluator.evaluation import inlined
from grammars.tree import Opaque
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
        if candidate.setting is None and not (
            Opaque in map(type, statements) and _submits(statements)
        ):
            return candidate
        written = _inlined(statements, candidate.setting, candidate.target.catalog, self.budget)
        return replace(candidate, statements=written, setting=None)


def _submits(statements: Body) -> bool:
    return any(isinstance(s, Opaque) and isinstance(s.form, Submitted) for s in statements)
