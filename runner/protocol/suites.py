"""The tests of a suite that `esg tests --from` starts from, and what became of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grammars.control import Body
from grammars.syntax.scope import Scope
from grammars.tree import Call, Field, New, Type, walk


class SuiteTest(NamedTuple):
    """One test as straight-line code."""

    name: str
    """As a message names it, with its file and line."""
    runs: tuple[Body, ...]
    """One, unless it has parameters."""
    scope: Scope


def classes_in(tests: Sequence[SuiteTest]) -> set[str]:
    """Those that may have to be compiled, though the class under test does not need them."""
    scopes = {test.scope for test in tests}
    names = {name for scope in scopes for name in (*scope.imports, *scope.static_wildcards)}
    for statement in {one for test in tests for run in test.runs for one in run}:
        for node in walk(statement):
            match node:
                case New(Type(name)) | Call(Type(name)) | Field(Type(name)):
                    names.add(name)
    return names


class Suite(NamedTuple):
    tests: tuple[SuiteTest, ...] = ()
    explores: bool = True
    """Whether the search goes on from what the suite does."""
    only_new: bool = False
    """Whether a test must show something that the suite does not."""


@dataclass(frozen=True)
class SuiteReport:
    """What became of the tests that `--from` names. Each was used or left out."""

    read: int
    used: int
    left_out: dict[str, int]
    """For each reason, the number of tests."""
    in_part: dict[str, int]
    """The same for those that were used, though ESG could not follow all that they do."""
    stale: dict[str, str]
    """For each test that no longer holds, by its file, line and name, what fails."""
