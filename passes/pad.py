"""The `pad` pass."""

from dataclasses import dataclass, replace
from zlib import crc32

from grammars.models.operations import MAX_ELEMENTS, Effect, Role
from grammars.tree import Evaluate, Literal
from passes.core.candidate import Candidate
from passes.core.contract import Pass, Rejection, option
from passes.core.filling import NO_FILLER, Filler, building_ends, filler, with_room
from passes.core.obstacles import is_left_to_the_jvm, model_hint, not_known
from passes.count import check_bounds

_NO_WAY = Rejection("no way was found to add elements")


@dataclass(frozen=True)
class Pad(Pass):
    """Add fresh elements to a candidate that has too few."""

    name = "pad"

    min: int = option(5, "pad a candidate with fewer elements than this")
    max: int = option(8, "pad to at most this many")

    def __post_init__(self) -> None:
        check_bounds(self.min, self.max)

    def apply(self, candidate: Candidate) -> Candidate | Rejection:
        if candidate.run:  # The JVM has added what it could.
            is_short = candidate.counted is not None and candidate.counted < self.min
            return _NO_WAY if is_short and not candidate.emptied else candidate
        model, size = candidate.model, _size(candidate)
        if size is None or size >= self.min:
            return candidate
        using = filler(model, candidate.target.method.name)
        if using is None:
            return Rejection(NO_FILLER, model_hint(model))
        if _may_have_range(candidate, using) and model.is_unverified:
            return not_known(model, "which values fit the numbers that it is made with")
        step = using.gain or 1
        limit = _capacity(candidate)
        if limit is not None:
            limit = _capacity(with_room(candidate, 2 * self.max))
        most = min(self.max, 2 * self.min, self.max if limit is None else limit, MAX_ELEMENTS)
        goals = [n for n in range(self.min, most + 1) if (n - size) % step == 0]
        if not goals:
            return candidate
        # The size varies from one candidate to the next, but is the same in every run.
        goal = goals[crc32("".join(candidate.lines).encode()) % len(goals)]
        entries = using.fresh_entries(candidate.statements, goal - size)
        statements, end = list(candidate.statements), building_ends(candidate)
        statements[end:end] = map(Evaluate, using.calls(candidate.receiver, entries))
        padded = replace(candidate, statements=tuple(statements), padded=True)
        room, requires = 2 * goal, using.method.requires
        if requires and requires.uses("capacity"):  # The keys are indexes into an array.
            keys = (entry.key.value for entry in entries if isinstance(entry.key, Literal))
            room = 1 + max([room, *(key for key in keys if isinstance(key, int))])
        return with_room(padded, room)


def _may_have_range(candidate: Candidate, using: Filler) -> bool:
    """Whether a guessed class is made with two numbers of the type that it stores."""
    creator = candidate.methods[0] if candidate.model.assumed else None
    stored = {parameter.type.unboxed for parameter in using.method.parameters}
    numbers = (p for p in creator.parameters if p.role is Role.NUMBER) if creator else ()
    return sum(parameter.type.unboxed in stored for parameter in numbers) > 1


def _size(candidate: Candidate) -> int | None:
    """Where only the JVM can count, a guess: one element for each call that adds."""
    if candidate.contents is not None:
        return len(candidate.contents.values)
    if candidate.padded or not is_left_to_the_jvm(candidate):
        return None
    adding = zip(candidate.statements[:-1], candidate.methods, strict=False)
    return len({statement for statement, m in adding if m and m.effect is Effect.GROWS})


def _capacity(candidate: Candidate) -> int | None:
    return (candidate.contents or candidate.model).shape.capacity
