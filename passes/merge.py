"""The `merge` pass."""

from dataclasses import dataclass

from grammars.interpreter.trace import Step
from grammars.models.operations import Effect
from grammars.models.values import Contents
from passes.core.candidate import Candidate
from passes.core.contract import Pass, Rejection
from passes.core.filling import with_room
from passes.core.obstacles import touched
from passes.core.replay import replay


@dataclass(frozen=True)
class Merge(Pass):
    """Replay the calls on all objects of the class on one receiver."""

    name = "merge"

    def apply(self, candidate: Candidate) -> Candidate | Rejection:
        if candidate.reduction:
            return candidate
        model, trace, last = candidate.model, candidate.trace, candidate.last_step
        for touch in trace.touches:
            if touch.model is model:
                return touched(touch)
        steps = [
            step
            for step in trace.steps[:-1]
            if step.model is model and not step.guarded and step.reads is not model
        ]
        merged = replay(candidate, [*steps, last], self.name)
        if last.before is None or last.before.shape.capacity is not None:
            return with_room(merged, sum(map(_most_added, [*steps, last])))
        return merged


def _most_added(step: Step) -> int:
    if step.method is None or step.method.effect is not Effect.GROWS:
        return 0
    groups = [len(group.values) for group in step.arguments if isinstance(group, Contents)]
    return sum(groups) if groups else len(step.method.does or ())
