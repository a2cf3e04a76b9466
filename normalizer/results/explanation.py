"""What the passes did to one test."""

from typing import NamedTuple

from normalizer.results.scenario import Scenario, Source


class Change(NamedTuple):
    """One pass's work on one candidate. `path` numbers the candidate wherever a pass split it."""

    path: tuple[int, ...]
    pass_name: str
    before: tuple[str, ...]
    after: tuple[str, ...]


class Ending(NamedTuple):
    """What a candidate came to: a scenario of the result, or the reason why it went."""

    path: tuple[int, ...]
    pass_name: str
    outcome: Scenario | str


class Explanation(NamedTuple):
    source: Source
    statements: tuple[str, ...]
    """The test as it was read, without debug lines and assertions that call nothing."""
    events: tuple[Change | Ending, ...]

    @property
    def scenarios(self) -> list[Scenario]:
        outcomes = (event.outcome for event in self.events if isinstance(event, Ending))
        return [outcome for outcome in outcomes if isinstance(outcome, Scenario)]
