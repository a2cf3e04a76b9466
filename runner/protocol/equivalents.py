"""What a search for equivalent call sequences is asked, and what it finds."""

from typing import NamedTuple

from runner.protocol.sequence import Member, Sequence


class SearchSettings(NamedTuple):
    """What is the same for all targets of a class."""

    seed: int
    sizes: tuple[int, int]
    """The fewest and the most elements of a generated scenario."""
    distinct: bool
    max_calls: int
    seconds: float
    """For each target."""


class Found(NamedTuple):
    body: Sequence
    roundabout: bool
    when_target_throws: str
    restates: bool


class SearchResult(NamedTuple):
    """What a search has found, shortest first. If there could be none, `refusal` says why."""

    target: Member | None = None
    found: tuple[Found, ...] = ()
    states: int = 0
    candidates: int = 0
    refuted: int = 0
    searched: int = -1
    """The number of calls up to which every sequence has been tried."""
    refusal: str = ""
