"""The `isolate-target` pass."""

from bisect import bisect_right
from dataclasses import dataclass

from grammars.models.model import Spelling
from grammars.models.operations import Effect
from grammars.models.values import Throws, Unknowable
from grammars.tree import (
    Call,
    Declare,
    Evaluate,
    Expression,
    Literal,
    Name,
    Statement,
    call_of,
    variables,
)
from passes.core.arguments import with_liftable_arguments
from passes.core.candidate import Candidate, Unfit
from passes.core.contract import Pass
from passes.core.filling import entries_of, filler, rebuild
from passes.core.spelling import call_to, with_boxed_ints


@dataclass(frozen=True)
class IsolateTarget(Pass):
    """Respell earlier calls that have the target's name, and put odd arguments in variables."""

    name = "isolate-target"

    def apply(self, candidate: Candidate) -> Candidate:
        if candidate.run:
            return candidate  # Only the JVM can find other calls, and it has tried.
        if namesakes := _namesakes(candidate):
            statements: list[Statement | None] = list(candidate.statements)
            for position in namesakes:
                statements[position] = _respelled(candidate, position)
            candidate = _without_namesakes(candidate.with_statements(filter(None, statements)))
        if not candidate.call.arguments:
            return candidate
        if method := candidate.methods[-1]:
            boxed = with_boxed_ints(candidate.model, method, candidate.call.arguments)
            candidate = candidate.with_call(candidate.call._replace(arguments=boxed))
        return with_liftable_arguments(candidate, [len(candidate.statements) - 1])


def _namesakes(candidate: Candidate) -> list[int]:
    """The positions of the earlier calls that have the target's name."""
    name, calls = candidate.call.name, map(call_of, candidate.statements[:-1])
    return [position for position, call in enumerate(calls) if call and call.name == name]


def _respelled(candidate: Candidate, position: int) -> Statement | None:
    """The statement under another name if the model has one, or nothing if it can go."""
    statement, method = candidate.statements[position], candidate.methods[position]
    call = call_of(statement)
    if call is None or method is None:
        return statement
    if isinstance(statement, Declare) and _is_used(candidate, statement.name):
        return statement
    # After merge, no contents have to be kept, so a call that cannot be followed may go too.
    is_spare = method.does is None and candidate.reduction == "merge"
    if method.leaves_elements or (
        is_spare and not (candidate.model.is_measured and method.effect is Effect.GROWS)
    ):
        return None
    for spelling in method.same_as:
        other = candidate.model.by_signature[spelling.signature]
        arguments = _arguments(candidate, position, call, spelling)
        if other.name != call.name and arguments is not None and isinstance(call.receiver, Name):
            return Evaluate(call_to(candidate.model, other, call.receiver, *arguments))
    return statement


def _is_used(candidate: Candidate, name: str) -> bool:
    return any(name in variables(statement) for statement in candidate.statements)


def _arguments(
    candidate: Candidate, position: int, call: Call, spelling: Spelling
) -> list[Expression] | None:
    arguments: list[Expression] = []
    for argument in spelling.arguments:
        if isinstance(argument, int):
            arguments.append(call.arguments[argument])
            continue
        steps = candidate.trace.steps
        step = steps[bisect_right(steps, position, key=lambda step: step.position) - 1]
        if step.before is None or step.problem:
            return None
        try:
            arguments.append(Literal(int(argument.evaluate(step.before, step.arguments))))
        except (Throws, Unknowable, TypeError):
            return None
    return arguments


def _without_namesakes(candidate: Candidate) -> Candidate:
    """Where no other spelling helped, build the same contents in another way."""
    left = _namesakes(candidate)
    if not left:
        return candidate
    using = filler(candidate.model, candidate.target.method.name)
    if using and using.method.name == candidate.target.method.name:
        return candidate  # Nothing else can add an element; the run warns of it.
    if not candidate.reduction:
        raise Unfit("an earlier call has the target's name; run merge or slice first")
    steps = [step for step in candidate.trace.steps if step.position <= left[-1]]
    contents = steps[-1].after
    if contents is None or any(step.problem for step in steps):
        return candidate  # `count` rejects it, and says what is wrong.
    if not contents.is_known:
        raise Unfit("an earlier call has the target's name, and no other gives the same contents")
    return rebuild(candidate, entries_of(contents), left[-1] + 1)
