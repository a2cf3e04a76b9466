"""What `check_tests` gives, and what a second run finds."""

from dataclasses import dataclass
from pathlib import Path

from normalizer.results.json_text import json_text


@dataclass(frozen=True)
class Change:
    """A call in a stored test that no longer gives what it gave."""

    class_name: str
    file: Path
    line: int
    test: str
    call: str
    was: str
    now: str

    def __str__(self) -> str:
        return f"{self.call}: was {self.was}, now {self.now}"


@dataclass(frozen=True)
class CheckedTests:
    files: tuple[Path, ...]
    tests: int
    """How many were run, or no longer compile."""
    changes: tuple[Change, ...]
    errors: tuple[str, ...]
    """Why a file could not be checked."""
    unpinned: tuple[str, ...]
    """The classes with behaviour that have no file."""
    warnings: tuple[str, ...]

    def to_json(self) -> str:
        return json_text(vars(self))
