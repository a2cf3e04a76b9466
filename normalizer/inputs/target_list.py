"""Read the list of targets that `--targets` names."""

import re
from os import PathLike
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.models.signature import MethodName, parse_method
from normalizer.inputs.lines import Line, read_lines
from normalizer.options import Targets

_IN_BRACKETS = re.compile(r"([^(\[]+)\[(.*)\]")


class TargetName(NamedTuple):
    class_name: str | None
    method: MethodName


def read_targets(targets: Targets, class_name: str | None) -> list[TargetName]:
    """Each target once, in the order given. `class_name` is for those that name no class."""
    if isinstance(targets, str | PathLike):
        lines = read_lines(targets, "--targets")
    else:
        lines = [Line(f"target {number}", text) for number, text in enumerate(targets, 1)]
    if not lines:
        raise EsgError(
            f"{targets}: it names no target. Write one a line, like java.util.Stack.pop()."
        )
    return list(dict.fromkeys(_target(line, class_name) for line in lines))


def _target(line: Line, class_name: str | None) -> TargetName:
    bracketed = _IN_BRACKETS.fullmatch(line.text)  # As SBES writes them.
    try:
        method = parse_method(f"{bracketed[1]}({bracketed[2]})" if bracketed else line.text)
    except EsgError as error:
        raise EsgError(f"{line.place}: {error}") from None
    owner = method.owner or class_name
    if owner is None:
        raise EsgError(
            f"{line.place}: '{line.text}' names no class. Write it like java.util.Stack.pop(), or "
            "give -c."
        )
    return TargetName(owner.replace("$", "."), method._replace(owner=None))
