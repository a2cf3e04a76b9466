"""The `prune` pass."""

from dataclasses import dataclass

from grammars.semantics.operations import Effect
from grammars.tree import Assert, Call, Declare, Statement, Try, call_of, variables, walk
from passes.core.candidate import Candidate
from passes.core.contract import Pass


@dataclass(frozen=True)
class Prune(Pass):
    """Drop what builds no state; after merge, also the calls that shrink the receiver."""

    name = "prune"

    def apply(self, candidate: Candidate) -> Candidate:
        *earlier, last = candidate.statements
        live = set(variables(candidate.call))
        kept = [last]
        for statement in reversed(earlier):
            declares_live = isinstance(statement, Declare) and statement.name in live
            if declares_live or _may_build(candidate, statement, live):
                live |= variables(statement)
                kept.append(statement)
        return candidate.with_statements(reversed(kept))


def _may_build(candidate: Candidate, statement: Statement, live: set[str]) -> bool:
    if candidate.reduction and (call := call_of(statement)):
        return _is_needed(candidate, call)
    if isinstance(statement, Try) and statement.fails and len(statement.body) == 1:
        return False
    if live.isdisjoint(variables(statement)):
        return False
    if isinstance(statement, Assert) or call_of(statement):
        return any(_is_needed(candidate, n) for n in walk(statement) if isinstance(n, Call))
    return True


def _is_needed(candidate: Candidate, call: Call) -> bool:
    method = candidate.method_of(call)
    if method is None:
        return True
    if candidate.reduction == "merge" and method.effect is Effect.SHRINKS:
        return False
    return not method.leaves_elements
