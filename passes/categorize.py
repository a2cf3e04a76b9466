"""The `categorize` pass."""

from dataclasses import dataclass

from grammars.tree import Statement, Try
from passes.core.candidate import Candidate
from passes.core.contract import Kind, Pass, Rejection
from passes.core.unresolved import unresolved_call

NO_TARGET_CALL = Rejection("no target call", kind=Kind.SURPLUS)


@dataclass(frozen=True)
class Categorize(Pass):
    """Let through the tests that call the target where it does not throw."""

    name = "categorize"

    def apply(self, candidate: Candidate) -> Candidate | Rejection:
        if candidate.run:
            return candidate
        target, trace = candidate.target, candidate.trace
        calls = [trace.steps[index] for index in target.calls_in(trace)]
        if not all(step.guarded for step in calls):
            problems = (step.problem for step in trace.steps if target.model.source)
            stale = next((problem for problem in problems if problem and problem.is_stale), None)
            return Rejection(stale.text) if stale else candidate
        if any(_is_expected_to_fail(candidate.statements[step.position]) for step in calls):
            return Rejection("the target is called only where it throws")
        if calls:
            return Rejection(
                "the target is called only in a try or under a condition, where it may not return"
            )
        for touch in trace.touches:
            if touch.model is target.model and target.method.name in touch.code.calls:
                return Rejection(f"the target is called only in {touch.cause}, which is opaque")
        return unresolved_call(target.method.name, candidate.statements, trace) or NO_TARGET_CALL


def _is_expected_to_fail(statement: Statement) -> bool:
    return isinstance(statement, Try) and statement.fails
