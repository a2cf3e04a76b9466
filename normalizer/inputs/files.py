"""Find and read the Java files that the user names."""

import os
import stat
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError
from normalizer.options import PathLike

MAX_FILE_BYTES = 64 << 20
_PART_BYTES = 1 << 19


class JavaFile(NamedTuple):
    path: Path
    size: int
    stored_at: Path | None = None
    """Where the bytes are, if `path` is only what results call the file."""
    part: int = 0
    parts: int = 1
    """Its tests are cut into so many shares, of which `part` is meant."""
    limit: int = -1
    """Unless it is negative, only so many bytes are read."""

    def in_parts(self) -> list["JavaFile"]:
        """The file itself, or the shares of a large one. They do not depend on the workers."""
        if not 2 * _PART_BYTES < self.size <= MAX_FILE_BYTES:
            return [self]
        total = self.size // _PART_BYTES
        return [self._replace(part=number, parts=total) for number in range(total)]

    def read(self) -> bytes:
        """The file's bytes. Raises `EsgError` if it is unreadable or too large."""
        if self.size > MAX_FILE_BYTES:
            raise EsgError(
                f"{self.path}: larger than the limit of {MAX_FILE_BYTES >> 20} MB. "
                "Split it, or run Randoop with a lower --testsperfile."
            )
        try:
            with (self.stored_at or self.path).open("rb") as file:
                return file.read(self.limit)
        except OSError as error:
            raise EsgError(_unreadable(self.path, error)) from None


def find_files(paths: Iterable[PathLike]) -> tuple[list[JavaFile], list[str]]:
    """Each file once, in an order that does not depend on `paths`; and what had to be left out."""
    named = sorted({Path(path) for path in paths})
    found: dict[tuple[int, int], JavaFile] = {}
    warnings: list[str] = []
    visited: set[tuple[int, int]] = set()
    for path in named:
        try:
            status = path.stat()
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or "not a valid path"
            raise EsgError(f"{path}: {cause}. Name a Java file or a folder of them.") from None
        if not (stat.S_ISDIR(status.st_mode) or stat.S_ISREG(status.st_mode)):
            raise EsgError(f"{path}: not a regular file. Name a Java file or a folder of them.")
        for file, file_status in _files_under(path, status, visited, warnings):
            found.setdefault(_identity(file, file_status), JavaFile(file, file_status.st_size))
    if not found:
        where = ", ".join(map(str, named)) or "an empty list of paths"
        advice = warnings[0] if warnings else "Name the folder that holds the JUnit sources."
        raise EsgError(f"No Java files in {where}. {advice}")
    return sorted(found.values()), warnings


def _files_under(
    top: Path, status: os.stat_result, visited: set[tuple[int, int]], warnings: list[str]
) -> Iterator[tuple[Path, os.stat_result]]:
    pending, links = [(top, status)], list[tuple[Path, os.stat_result]]()
    while pending or links:  # Links come last, so that a file goes by its own name if it can.
        path, status = (pending or links).pop()
        if stat.S_ISREG(status.st_mode):
            if path is top or path.suffix.lower() == ".java":
                yield path, status
        elif stat.S_ISDIR(status.st_mode) and _identity(path, status) not in visited:
            visited.add(_identity(path, status))
            for entry in _entries(path, warnings):
                (links if entry[0].is_symlink() else pending).append(entry)


def _entries(folder: Path, warnings: list[str]) -> Iterator[tuple[Path, os.stat_result]]:
    try:
        paths = sorted(folder.iterdir(), reverse=True)
    except OSError as error:
        warnings.append(_unreadable(folder, error))
        return
    for path in paths:
        try:
            yield path, path.stat()
        except OSError as error:
            if path.suffix.lower() == ".java":
                warnings.append(_unreadable(path, error))


def _identity(path: Path, status: os.stat_result) -> tuple[int, int]:
    return status.st_dev, status.st_ino or hash(path.resolve())


def _unreadable(path: Path, error: OSError) -> str:
    return f"{path}: cannot be read: {error.strerror}. Check its permissions, or the link."
