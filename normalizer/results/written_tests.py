"""What `write_tests` gives."""

import os
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from grammars.errors import EsgError
from normalizer.results.junit_class import MARK
from normalizer.results.output import check_folder, make_folder, save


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
class WrittenTests:
    """A JUnit class. Its `path` starts at the root of the test sources."""

    class_name: str
    path: Path
    targets: tuple[TargetTests, ...]
    warnings: tuple[str, ...]
    _source: str = field(repr=False)
    branches: tuple[int, int] = (0, 0)
    """The same for the whole class, with its private methods and nested classes."""

    def to_java(self) -> str:
        return self._source

    def save(self, folder: str | os.PathLike[str]) -> Path:
        """Write the file into its package below `folder`, and give its path."""
        path = Path(folder, self.path)
        check_replaceable(path)
        make_folder(path.parent)
        save(path, self._source)
        return path


def check_replaceable(path: Path) -> None:
    check_folder(path.parent)
    if not os.path.lexists(path):
        return
    with suppress(OSError):
        if path.is_file() and MARK.encode() in path.read_bytes():
            return
    raise EsgError(
        f"{path}: ESG did not write this file, and so does not replace it. Rename it, or give "
        "another folder with -o."
    )
