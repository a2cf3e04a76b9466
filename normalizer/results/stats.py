"""The counts of a run, pass by pass."""

from collections.abc import Mapping
from typing import NamedTuple


class Stage(NamedTuple):
    """How many tests or candidates entered and left one pass, and why the others went."""

    name: str
    entered: int
    left: int
    rejected: Mapping[str, int]


class Stats(NamedTuple):
    """The counts of a run. What leaves one stage enters the next."""

    tests: int
    candidates: int
    stages: tuple[Stage, ...]
