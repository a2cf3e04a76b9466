"""What `write_all_tests` gives."""

from dataclasses import dataclass
from pathlib import Path

from normalizer.results.changes import Change
from normalizer.results.json_text import json_text
from normalizer.results.written_tests import Suspect, WrittenTests


@dataclass(frozen=True)
class ProjectTests:
    classes: tuple[WrittenTests, ...]
    skipped: tuple[str, ...]
    """The classes that have no behaviour of their own."""
    removed: tuple[Path, ...]
    """The files whose classes are gone."""
    warnings: tuple[str, ...]
    """Those that are not about one class."""

    @property
    def branches(self) -> tuple[int, int]:
        pairs = [one.branches for one in self.classes]
        return sum(taken for taken, _ in pairs), sum(count for _, count in pairs)

    @property
    def changes(self) -> tuple[Change, ...]:
        return tuple(change for one in self.classes for change in one.changes)

    @property
    def suspects(self) -> tuple[Suspect, ...]:
        return tuple(suspect for one in self.classes for suspect in one.suspects)

    def to_json(self) -> str:
        return json_text(vars(self) | {"branches": self.branches})
