"""The `truncate` pass."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from grammars.control import END_OF_LATE_ROUNDS, LATE_ROUNDS
from grammars.tree import Call, Evaluate, New, Node, Opaque, Statement, call_of, children, walk
from passes.categorize import NO_TARGET_CALL
from passes.core.candidate import Candidate
from passes.core.contract import Kind, Pass, Rejection, option

_SLOWING = 50
"""With so many more elements, each statement of a candidate takes about as long again."""
_ON_BEHALF = Rejection("the target is called only by a library method")
_REPEATED = Rejection("a long loop repeats a call that its first rounds make", kind=Kind.SURPLUS)
_TOO_LONG = Rejection(
    "its test is too long to cut at so many calls",
    "To cut long tests at more calls, raise truncate{budget=N} in --passes.",
    Kind.SURPLUS,
)


@dataclass(frozen=True)
class Truncate(Pass):
    """Cut the test after the target call: one candidate for each usable call."""

    name = "truncate"
    not_idempotent = "a candidate still holds the earlier target calls, and is cut at each again"

    # Each candidate repeats all before it, so without a budget a long test takes quadratic time.
    # A test of Randoop's has at most 100 statements, and needs a tenth of this.
    budget: int = option(50_000, "cut a test no more once its candidates have so many statements")
    large: int = option(16, "calls on more elements than this get only a tenth of the budget")
    enough: int = option(8, "once a call had so many elements, skip those in a loop's late rounds")

    def apply(self, candidate: Candidate) -> list[Candidate | Rejection]:
        if candidate.run:
            return [candidate]
        outcomes: list[Candidate | Rejection] = []
        spent, spent_on_large, why_none = 0, 0, NO_TARGET_CALL
        late, has_enough = _in_late_rounds(candidate.statements), False
        for index in candidate.target.calls_in(candidate.trace):
            step = candidate.trace.steps[index]
            if step.guarded:
                continue
            if has_enough and step.position in late:
                outcomes.append(_REPEATED)
            elif _is_written(step.node, candidate.statements[step.position]):
                size = len(step.before.values) if step.before else step.position // 2
                is_large = size > self.large
                if spent > self.budget or (is_large and spent_on_large > self.budget // 10):
                    outcomes.append(_TOO_LONG)
                    continue
                outcomes.append(_cut(candidate, index))
                has_enough = has_enough or size >= self.enough
                cost = (step.position + 1) * (1 + size // _SLOWING)
                spent += cost
                spent_on_large += cost if is_large else 0
            else:
                why_none = _ON_BEHALF
        return outcomes or [why_none]


def _in_late_rounds(statements: Sequence[Statement]) -> Container[int]:
    if Opaque not in map(type, statements):
        return ()
    depths = accumulate((s is LATE_ROUNDS) - (s is END_OF_LATE_ROUNDS) for s in statements)
    return {position for position, depth in enumerate(depths) if depth}


def _is_written(call: Call | New, statement: Statement) -> bool:
    """The trace also has the calls that a library method makes on the test's behalf."""
    return call_of(statement) is call or any(node is call for node in walk(statement))


def _cut(test: Candidate, index: int) -> Candidate:
    step = test.trace.steps[index]
    before, last = test.statements[: step.position], test.statements[step.position]
    if call_of(last) is step.node:
        return Candidate((*before, last), test.target, test.reduction).traced(
            test.trace.until(index)
        )
    return test.with_statements([*before, *_evaluated_up_to(step.node, last)])


def _evaluated_up_to(call: Call | New, node: Node) -> Iterator[Statement]:
    """What of `node` has run when `call`, somewhere inside it, returns."""
    if node is call:
        yield Evaluate(call)
        return
    for child in children(node):
        if any(inner is call for inner in walk(child)):
            yield from _evaluated_up_to(call, child)
            return
        yield from _outermost_calls(child)


def _outermost_calls(node: Node) -> Iterator[Statement]:
    if isinstance(node, (Call, New)):
        yield Evaluate(node)
    else:
        for child in children(node):
            yield from _outermost_calls(child)
