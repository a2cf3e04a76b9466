"""The `trim` pass."""

from dataclasses import dataclass, replace
from zlib import crc32

from grammars.models.model import Method, Parameter
from grammars.models.operations import STORED_ROLES, Role
from grammars.models.values import Contents, Value
from grammars.syntax.constants import fold
from grammars.tree import INT, Expression, Literal, with_value
from passes.core.candidate import Candidate
from passes.core.contract import Pass, Rejection, option
from passes.core.filling import (
    NO_FILLER,
    Fresh,
    building_ends,
    entries_of,
    filler,
    fresh_entries,
    is_known,
    rebuild,
)
from passes.core.obstacles import obstacle
from passes.core.spelling import Speller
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
        contents = candidate.contents
        if contents is None or len(contents.values) <= self.max or obstacle(candidate):
            return candidate
        if not candidate.reduction:
            return Rejection("only one receiver can be trimmed; run merge or slice first")
        using = filler(candidate.model, candidate.target.method.name)
        if using is None:
            return Rejection(NO_FILLER)
        present = _present(candidate, contents)
        fewest = max(self.min, len(present))
        goals = [n for n in range(fewest, self.max + 1) if n % (using.gain or 1) == 0]
        if not goals:
            return Rejection(f"what the target is given cannot be held in {self.max} elements")
        # The size depends on the target call alone, so a loop's many candidates give few scenarios.
        goal = goals[crc32(candidate.lines[-1].encode()) % len(goals)]
        others = (at for at in range(len(contents.values)) if at not in present)
        kept = sorted([*present, *others][:goal])
        all_entries = entries_of(contents, Speller())
        entries = [all_entries[at] for at in kept]
        if not all(is_known(contents.values[at]) for at in kept):
            if candidate.sought:
                return Rejection("it is not known which elements the target's argument needs")
            fresh = Fresh(candidate.model, candidate.statements)
            entries = fresh_entries(candidate.model, using, fresh, goal)
        trimmed = rebuild(candidate, entries, building_ends(candidate))
        return replace(_with_indexes(trimmed, len(contents.values), goal), trimmed=True)


def _present(candidate: Candidate, contents: Contents) -> list[int]:
    """Where each value that the target is given is first stored, as a key or as an element."""
    step = candidate.last_step
    parameters = step.method.parameters if step.method else ()
    given: list[Value] = list(candidate.sought)
    for argument, parameter in zip(step.arguments, parameters, strict=False):
        if parameter.role in STORED_ROLES and not isinstance(argument, Contents):
            given.append(argument)
    places = {
        cells.index(value)
        for value in given
        for cells in (contents.members, contents.values)
        if value in cells
    }
    return sorted(places)


def _with_indexes(trimmed: Candidate, size: int, goal: int) -> Candidate:
    """Move each index of the target call, keeping their order and which point at the end."""
    method, call = trimmed.methods[-1], trimmed.call
    if method is None:
        return trimmed

    def moved(argument: Expression, parameter: Parameter) -> Expression:
        constant = fold(argument)
        index = constant.value if constant and _is_index(parameter, method) else None
        if not isinstance(index, int) or not goal - 1 <= index <= size:
            return argument
        return Literal(goal if index == size else goal - 1)

    arguments = tuple(map(moved, call.arguments, method.parameters))
    last = with_value(trimmed.statements[-1], call._replace(arguments=arguments))
    return trimmed.with_statements([*trimmed.statements[:-1], last])


def _is_index(parameter: Parameter, method: Method) -> bool:
    requires = method.requires
    is_checked = (
        requires is not None and parameter.name in requires.roles and "size" in requires.text
    )
    return (
        parameter.type == INT
        and parameter.role not in STORED_ROLES
        and (parameter.role is Role.NUMBER or is_checked)
    )
