"""The `prune` pass."""

from dataclasses import dataclass

from grammars.models.model import Method
from grammars.models.operations import Effect
from grammars.tree import Assert, Call, Declare, Statement, Try, call_of, variables, walk
from passes.core.candidate import Candidate
from passes.core.contract import Pass


@dataclass(frozen=True)
class Prune(Pass):
    """Drop what builds no state; after merge, also the calls that shrink the receiver."""

    name = "prune"

    def apply(self, candidate: Candidate) -> Candidate:
        live = set(variables(candidate.call))
        *earlier, (last, _) = zip(candidate.statements, candidate.methods, strict=True)
        kept = [last]
        for statement, method in reversed(earlier):
            if isinstance(statement, Declare) and statement.name in live:
                is_needed = True
            elif candidate.reduction and method:
                is_needed = is_kept(method, candidate.reduction, candidate)
            else:
                is_needed = _may_build(candidate, statement, live)
            if is_needed:
                live |= variables(statement)
                kept.append(statement)
        return candidate.with_statements(reversed(kept))


def is_kept(method: Method | None, reduction: str, candidate: Candidate) -> bool:
    return method is None or builds(method, reduction) or method.name in candidate.needed


def builds(method: Method | None, reduction: str) -> bool:
    if method is None:
        return True
    return not (
        method.leaves_elements or (reduction == "merge" and method.effect is Effect.SHRINKS)
    )


def _may_build(candidate: Candidate, statement: Statement, live: set[str]) -> bool:
    if isinstance(statement, Try) and statement.fails and len(statement.body) == 1:
        return False
    if live.isdisjoint(variables(statement)):
        return False
    if isinstance(statement, Assert) or call_of(statement):
        calls = (node for node in walk(statement) if isinstance(node, Call))
        return any(builds(candidate.method_of(call), candidate.reduction) for call in calls)
    return True
