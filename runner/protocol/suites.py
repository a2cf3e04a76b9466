"""The tests of a suite that `esg tests --from` starts from, and what became of them."""

from typing import NamedTuple

from grammars.control import Body
from grammars.syntax.scope import Scope


class SuiteTest(NamedTuple):
    """One test as straight-line code."""

    name: str
    """As a message names it, with its file and line."""
    runs: tuple[Body, ...]
    """One, unless it has parameters."""
    scope: Scope


class Suite(NamedTuple):
    tests: tuple[SuiteTest, ...] = ()
    explores: bool = True
    """Whether the search goes on from what the suite does."""
    only_new: bool = False
    """Whether a test must show something that the suite does not."""


class SuiteUse(NamedTuple):
    """What became of the tests that were read."""

    used: int = 0
    left_out: tuple[tuple[str, int], ...] = ()
    """Each reason, with the number of tests."""
    stale: tuple[tuple[str, str], ...] = ()
    """The name of each test that no longer holds, and what it expects in vain."""
    in_part: tuple[tuple[str, int], ...] = ()
    """Of those that were used, the ones with a gap, counted as the ones left out are."""
