"""The error that every part of ESG raises for a wrong call or unusable input, and wording."""

from collections.abc import Iterable


class EsgError(Exception):
    """A failure that the user can mend. The message names the cause and the next step."""


def nearest(word: str, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The choice that `word` is most likely a misspelling of."""
    import difflib

    by_lower_case = {choice.lower(): choice for choice in sorted(choices)}
    matches = difflib.get_close_matches(word.lower(), by_lower_case, 1, cutoff)
    return by_lower_case[matches[0]] if matches else None


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing if no choice is near."""
    match = nearest(word, choices)
    return f" Did you mean {match}?" if match else ""


def plural(number: int, noun: str) -> str:
    """A count with its noun: `1 test`, `2 tests`."""
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"
