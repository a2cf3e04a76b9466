"""The tests of a suite that `esg tests --from` starts from, and what became of them."""

from typing import NamedTuple

from grammars.tree import Statement


class SuiteTest(NamedTuple):
    """One test as straight-line code."""

    name: str
    """As a message names it, with its file and line."""
    statements: tuple[Statement, ...]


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
