"""The `trim` pass."""

from collections.abc import Container
from dataclasses import dataclass, replace
from zlib import crc32

from grammars.errors import plural
from grammars.models.operations import STORED_ROLES
from grammars.models.values import Contents, is_known
from grammars.tree import Cast, Expression, Group
from passes.core.arguments import with_indexes
from passes.core.candidate import Candidate
from passes.core.contract import Pass, Rejection, option
from passes.core.filling import entries_of, filler_for, rebuild
from passes.core.obstacles import obstacle
from passes.count import check_bounds


@dataclass(frozen=True)
class Trim(Pass):
    """Take elements from a candidate that has too many. A target argument stays as valid."""

    name = "trim"

    min: int = option(5, "trim to at least this many elements")
    max: int = option(8, "trim a candidate with more than this many")

    def __post_init__(self) -> None:
        check_bounds(self.min, self.max)

    def apply(self, candidate: Candidate) -> Candidate | Rejection:
        if (candidate.counted or 0) > self.max:  # The JVM has taken what it could.
            return Rejection("no way was found to take elements from it")
        contents = candidate.contents
        if contents is None or len(contents.values) <= self.max or obstacle(candidate):
            return candidate
        if not candidate.reduction:
            return Rejection("only one receiver can be trimmed; run merge or slice first")
        using, present = filler_for(candidate), _present(candidate, contents)
        is_given_many = bool(candidate.last_step.groups)
        fewest = max(self.min, min(len(present), self.max) if is_given_many else len(present))
        goals = [n for n in range(fewest, self.max + 1) if n % (using.gain or 1) == 0]
        if not goals:
            most = plural(self.max, "element")
            return Rejection(f"what the target is given cannot be held in {most}")
        # The size depends on the target call alone, so a loop's many candidates give few scenarios.
        goal = goals[crc32(candidate.lines[-1].encode()) % len(goals)]
        others = (at for at in range(len(contents.values)) if at not in present)
        kept = sorted([*present, *others][:goal])
        all_entries = entries_of(contents)
        entries = [all_entries[at] for at in kept]
        if not all(is_known(contents.values[at]) for at in kept):
            if candidate.sought:
                return Rejection("it is not known which elements the target's argument needs")
            entries = using.fresh_entries(candidate.statements, goal)
        trimmed = rebuild(candidate, entries)
        gone = {entry.key or entry.value for entry in all_entries}
        gone -= {entry.key or entry.value for entry in entries}
        trimmed = with_indexes(_without(trimmed, gone), len(contents.values), goal)
        return replace(trimmed, trimmed=True)


def _present(candidate: Candidate, contents: Contents) -> list[int]:
    """Where each value that the target is given is first stored, as a key or as an element."""
    given = [*candidate.sought, *candidate.last_step.arguments_as(*STORED_ROLES)]
    places = {
        cells.index(value)
        for value in given
        for cells in (contents.members, contents.values)
        if value in cells
    }
    return sorted(places)


def _without(candidate: Candidate, gone: Container[Expression]) -> Candidate:
    """Take out of the target's collections the values that were present and no longer are."""

    def smaller(argument: Expression) -> Expression:
        if isinstance(argument, Cast):
            return argument._replace(value=smaller(argument.value))
        if not isinstance(argument, Group):
            return argument
        kept = [at for at, cell in enumerate(argument.keys or argument.values) if cell not in gone]
        keys = argument.keys and tuple(argument.keys[at] for at in kept)
        return Group(argument.type, tuple(argument.values[at] for at in kept), keys)

    call = candidate.call
    return candidate.with_call(call._replace(arguments=tuple(map(smaller, call.arguments))))
