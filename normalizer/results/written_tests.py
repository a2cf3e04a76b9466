"""What `write_tests` gives."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from normalizer.results.changes import Change
from normalizer.results.json_text import json_text, public_fields
from normalizer.results.output import make_folder, save
from normalizer.results.stamp import check_replaceable
from runner.protocol.suites import SuiteReport

Status = Literal["new", "updated", "unchanged", "edited", "none"]


@dataclass(frozen=True)
class TargetTests:
    """The names of the tests of one method or constructor. If it has none, `reason` says why."""

    method: str
    tests: tuple[str, ...] = ()
    cross_checks: tuple[str, ...] = ()
    reason: str = ""
    branches: tuple[int, int] = (0, 0)
    """How many of those in its own code the tests take, and how many there are."""


@dataclass(frozen=True)
class Suspect:
    """A test of a behaviour that is probably a fault."""

    class_name: str
    test: str
    reason: str
    statements: tuple[str, ...]


@dataclass(frozen=True)
class WrittenTests:
    """A JUnit class. Its `path` starts at the root of the test sources."""

    class_name: str
    path: Path
    targets: tuple[TargetTests, ...]
    warnings: tuple[str, ...]
    _source: str = field(repr=False)
    branches: tuple[int, int] = (0, 0)
    """The same for the whole class, with its private methods and nested classes."""
    status: Status = "none"
    """What became of its file. With `none` there is no test."""
    file: Path | None = None
    """Where it is, if it has been saved."""
    reason: str = ""
    """The main one for what is missing."""
    changes: tuple[Change, ...] = ()
    suspects: tuple[Suspect, ...] = ()
    suite: SuiteReport | None = None
    count: int = 0
    """Of its tests, with the cross-checks."""

    def to_java(self) -> str:
        return self._source

    def to_json(self) -> str:
        return json_text(public_fields(self) | {"source": self._source})

    def save(self, folder: str | os.PathLike[str]) -> Path:
        """Write the file into its package below `folder`, and give its path."""
        path = Path(folder, self.path)
        check_replaceable(path)
        make_folder(path.parent)
        save(path, self._source)
        return path
