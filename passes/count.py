"""The `count` pass."""

from dataclasses import dataclass

from grammars.errors import plural
from grammars.models.operations import Role
from passes.core.candidate import Candidate
from passes.core.contract import Kind, Pass, Rejection, option
from passes.core.filling import with_room
from passes.core.obstacles import is_left_to_the_jvm, model_hint, not_known, obstacle


@dataclass(frozen=True)
class Count(Pass):
    """Reject what is outside the bounds, would throw, or cannot be known."""

    name = "count"

    min: int = option(5, "the fewest elements before the target call")
    max: int = option(8, "the most elements before the target call")

    def __post_init__(self) -> None:
        check_bounds(self.min, self.max)

    def apply(self, candidate: Candidate) -> Candidate | Rejection:
        if candidate.run:  # If a pass has changed it, the JVM counts again.
            size = None if candidate.emptied else candidate.counted
            return (size is not None and self.out_of_bounds(size)) or candidate
        if is_left_to_the_jvm(candidate):
            return candidate
        if rejection := obstacle(candidate):
            return rejection
        if candidate.contents is None:
            return not_known(candidate.model, candidate.last_step.instance.lost)
        size = len(candidate.contents.values)
        rejection = None if candidate.emptied else self.out_of_bounds(size)
        if rejection and size < self.min and (full := _too_small(candidate, self.min)):
            return full
        if rejection and size < self.min and candidate.dropped:
            reason = f"{rejection.reason} without {candidate.dropped}, which is not understood"
            return rejection._replace(reason=reason, hint=model_hint(candidate.model))
        return rejection or candidate

    def out_of_bounds(self, size: int) -> Rejection | None:
        if size < self.min:
            return Rejection(f"too few elements (under {self.min})", kind=Kind.TOO_FEW)
        if size > self.max:
            return Rejection(f"too many elements (over {self.max})", kind=Kind.TOO_MANY)
        return None


def _too_small(candidate: Candidate, fewest: int) -> Rejection | None:
    """For a guessed class, the rejection if the receiver is not known to have room for so many."""
    contents = candidate.contents
    if not (candidate.model.assumed and contents) or contents.shape.capacity is None:
        return None
    roomy = with_room(candidate, fewest).contents
    limit = roomy.shape.capacity if roomy else None
    if limit is None or limit >= fewest:
        return None
    if candidate.trace.steps[0].arguments_as(Role.NUMBER) or candidate.model.builders:
        what = "whether a number that it is made with is a capacity"
        return not_known(candidate.model, what, is_undescribed=True)
    return Rejection(f"the suite shows it full at {plural(limit, 'element')}")


def check_bounds(fewest: int, most: int) -> None:
    if not 0 <= fewest <= most:
        raise ValueError(f"min must be between 0 and max, but min is {fewest} and max is {most}")
