"""The `slice` pass."""

from dataclasses import dataclass

from grammars.interpreter.trace import Step
from grammars.models.values import Contents, Equals, Instance
from grammars.static_types.expressions import receiver_type, static_type
from grammars.tree import INT, INTEGER, NULL, Call, Opaque
from passes.core.candidate import Candidate
from passes.core.contract import Pass, Rejection
from passes.core.obstacles import not_known, obstacle, touched
from passes.core.replay import replay


@dataclass(frozen=True)
class Slice(Pass):
    """Keep only what built the target's own receiver, so that it holds what it did in the test."""

    name = "slice"

    def apply(self, candidate: Candidate) -> Candidate | Rejection:
        if candidate.reduction:
            return candidate
        trace, instance = candidate.trace, candidate.last_step.instance
        if candidate.touches:
            return touched(candidate.touches[0])
        if candidate.contents is None:
            return obstacle(candidate) or not_known(candidate.model, instance.lost)
        for statement in candidate.statements:
            if isinstance(statement, Opaque) and statement.is_approximation:
                return Rejection(statement.construct)
        if _holds_unknown_int(candidate, candidate.contents):
            return Rejection("it holds an int whose value is not known")
        steps = [step for step in trace.steps if step.instance is instance and not step.guarded]
        if candidate.model.shape.order == "insertion" and any(map(_adds_in_some_order, steps[:-1])):
            return Rejection("it is filled from a collection whose order is not known")
        copied = [] if steps[0].creates or steps[0].before is None else [steps[0].before]
        *earlier, last = steps
        building = map(_with_plain_nulls, earlier) if any(map(_passes_null, steps)) else earlier
        return replay(candidate, [*copied, *building, last], self.name)


def _holds_unknown_int(candidate: Candidate, contents: Contents) -> bool:
    """Any other value gives way to a number of its own, but an `int` must keep its value."""
    held = (*contents.values, *(contents.keys or ()))
    unknown = {v for v in held if isinstance(v, Instance) and v.equals is Equals.ANYTHING}
    if not unknown:
        return False
    trace, receiver = candidate.trace, candidate.last_step.instance
    for step in trace.steps:
        if step.instance is receiver and isinstance(step.node, Call):
            declared = receiver_type(step.node, trace.types)
            if declared and set(declared.arguments) == {INTEGER}:
                return True
            for argument, value in zip(step.node.arguments, step.given, strict=False):
                if value in unknown and static_type(argument, trace.types) in (INT, INTEGER):
                    return True
    return False


def _adds_in_some_order(step: Step) -> bool:
    grows = step.before and step.after and len(step.after.values) > len(step.before.values) + 1
    return bool(grows) and any(group.shape.order == "unknown" for group in step.groups)


def _passes_null(step: Step) -> bool:
    return NULL in step.arguments or any(NULL in group.values for group in step.groups)


def _with_plain_nulls(step: Step) -> Step | Contents:
    """`retype` gives a null argument a number, so it must also see the nulls that a call makes."""
    if step.before and step.after and not step.creates and not _passes_null(step):
        added = step.after.values[len(step.before.values) :]
        if set(added) == {NULL} and step.after.values == step.before.values + added:
            return step.after._replace(values=added)
    return step
