"""How long the search for tests goes on. It counts calls, so a seed always gives the same tests."""

from typing import NamedTuple

_DRAWS, _FEWEST_DRAWS, _MOST_DRAWS_IN_ALL = 120, 8, 24_000


class Effort(NamedTuple):
    draws_to_screen: int
    """For each target, to find out whether it acts at random."""
    draws: tuple[int, ...]
    """For each target, in turns, before any trial is varied."""
    rounds: int
    work: int
    """The calls of one round of variations."""
    least_patience: int
    is_stepwise: bool
    """Whether inputs are found only step by step, as a parser's are."""

    def patience(self, last_gain: int) -> int:
        """How many rounds with nothing new end the search."""
        return self.least_patience + (last_gain if self.is_stepwise else 0)


def effort_for(targets: int, is_container: bool, is_one_of_many: bool) -> Effort:
    """In a huge class, each target gets only a few draws."""
    draws = max(_FEWEST_DRAWS, min(_DRAWS, _MOST_DRAWS_IN_ALL // max(1, targets)))
    if is_container:
        return Effort(draws // 6, (draws,), 10 if is_one_of_many else 30, 130_000, 4, False)
    turns = (_FEWEST_DRAWS // 2, draws)
    if is_one_of_many:
        return Effort(draws // 20 + 1, turns, 25, 50_000, 2, True)
    return Effort(draws // 10 + 1, turns, 100, 100_000, 4, True)
