"""Tell what `count` will find, before `merge` and the passes after it have written anything.

Most candidates have too few or too many elements, and are spared those passes. A forecast only ever
rejects, and is made only where the passes are sure to agree.
"""

from collections.abc import Sequence
from functools import lru_cache

from grammars.models.files import shipped_model
from grammars.models.model import Method
from grammars.models.values import Throws, Unknowable
from passes.core.candidate import Candidate, Target, Unfit
from passes.core.contract import Pass
from passes.count import Count
from passes.isolate_target import IsolateTarget
from passes.merge import PruningMerge, mergeable_steps
from passes.prune import Prune, builds
from passes.retype import Retype
from passes.strip_casts import StripCasts

_FORESEEN = [PruningMerge, Prune, Retype, StripCasts, IsolateTarget, Count]


def start_of_forecast(passes: Sequence[Pass]) -> int | None:
    """The index of `merge`, if the usual passes lead from there to the last of `passes`."""
    start = len(passes) - len(_FORESEEN)
    return start if list(map(type, passes[start:])) == _FORESEEN else None


def merged_size(candidate: Candidate) -> int | None:
    """The number of elements before the target call; `None` if only the passes can tell."""
    model, builders = candidate.model, _builders(candidate.target)
    if not builders or candidate.reduction:
        return None
    try:
        last, contents = candidate.last_step, model.empty
        if last.method is None or last.problem or candidate.touches:
            return None
        for step in mergeable_steps(candidate):
            method = step.method
            if step.creates:
                if step.after is not model.empty:
                    return None
            elif method is None:
                return None
            elif method in builders:
                if step.problem or method.name == candidate.target.method.name:
                    return None
                contents = method.apply(contents, step.arguments)
        last.method.apply(contents, last.arguments)
    except (Throws, Unknowable, Unfit):
        return None
    return len(contents.values)


@lru_cache(256)
def _builders(target: Target) -> frozenset[Method]:
    """The methods that `prune` keeps; none if it may matter that `retype` changes the values."""
    model = target.model
    if model is not shipped_model(model.name) or model.shape.order == "sorted":
        return frozenset()
    return frozenset(method for method in model.methods if builds(method, "merge"))
