"""The `slice` pass."""

from dataclasses import dataclass

from passes.core.candidate import Candidate
from passes.core.contract import Pass, Rejection
from passes.core.obstacles import obstacle, touched
from passes.core.replay import replay


@dataclass(frozen=True)
class Slice(Pass):
    """Keep only what built the target's own receiver, so that it holds what it did in the test."""

    name = "slice"

    def apply(self, candidate: Candidate) -> Candidate | Rejection:
        if candidate.reduction:
            return candidate
        trace, thing = candidate.trace, candidate.last_step.thing
        for touch in trace.touches:
            if touch.thing is thing:
                return touched(touch)
        if candidate.contents is None:
            return obstacle(candidate) or Rejection(f"cannot be known: {thing.lost}")
        steps = [step for step in trace.steps if step.thing is thing and not step.guarded]
        return replay(candidate, steps, self.name)
