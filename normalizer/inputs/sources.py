"""Find a class's source: in the folders of `--sourcepath`, or else in the project around."""

import os
import tempfile
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, takewhile
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.reading.outline import declares_class, package_of
from normalizer.inputs.builds.modules import Modules
from normalizer.inputs.files import MAX_FILE_BYTES
from normalizer.options import PathLike

_BUILD_FILES = frozenset(("pom.xml", "build.gradle", "build.gradle.kts", "build.xml", ".project"))
_TOP_FILES = frozenset((".git", ".hg", "settings.gradle", "settings.gradle.kts"))
"""A folder with one of these is in no larger project."""
_USUAL = ("src", "source", "sources", "main")
_USUAL_LEVELS = 3
"""From `src/test/java` up to the folder that holds `src`."""
_BUILT = frozenset(("target", "build", "out", "bin"))
_NOT_CODE = frozenset(("resources", "node_modules"))
_MOST_ENTRIES = 200_000
"""No more of a folder that the user did not name is looked through."""
_HEAD_BYTES = 1 << 16


class SourceFile(NamedTuple):
    path: Path
    package: str

    @property
    def root(self) -> Path | None:
        """Where its package starts; `None` if its folders do not spell the package."""
        names = tuple(filter(None, self.package.split(".")))
        folders = self.path.parent.parts
        depth = len(folders) - len(names)
        return Path(*folders[:depth]) if depth > 0 and folders[depth:] == names else None

    @property
    def shown(self) -> Path:
        """Its path as a message gives it."""
        here = Path.cwd()
        return self.path.relative_to(here) if self.path.is_relative_to(here) else self.path

    def read(self, limit: int = MAX_FILE_BYTES) -> bytes:
        """Its bytes; none if it cannot be read."""
        try:
            with self.path.open("rb") as file:
                return file.read(limit)
        except OSError:
            return b""


class FoundClass(NamedTuple):
    name: str
    """In full, with a dot before a nested class."""
    file: SourceFile


class SourcePath:
    """The Java files of a project. Folders are listed only when needed, the nearest first.

    `tests` are files; without any, the search starts from the current folder. `given` is the
    value of `--sourcepath`, which replaces the search.
    """

    def __init__(self, tests: Sequence[Path] = (), given: PathLike | None = None) -> None:
        self._tests, self.is_given = tests, given is not None
        self._given = [] if given is None else _folders_in(given)
        self.modules = Modules()
        self._listings: list[dict[str, list[str]]] = []
        self._listed: set[str] = set()
        self._files: dict[str, SourceFile] = {}

    def file_of(self, name: str) -> SourceFile | None:
        """The file that is named after the class of this full name, or after one around it."""
        parts = name.split(".")
        for listing in self._each_listing():
            for at, stem in enumerate(parts):
                for file in map(self._file, listing.get(stem, ())):
                    if file.package == ".".join(parts[:at]):
                        return file
        return None

    def find(self, name: str) -> FoundClass | None:
        """The class that a user means by `name`, which need not have its package."""
        name = name.replace("$", ".")
        if name.startswith(("java.", "javax.")) and not self.is_given:
            return None
        if file := self.file_of(name) or self.host_of(name):
            return FoundClass(name, file)
        for listing in self._each_listing():
            files = map(self._file, reversed(listing.get(name.partition(".")[0], ())))
            found = {f"{file.package}.{name}": file for file in files}
            if len(found) > 1:
                names = sorted(found)
                raise EsgError(f"{name} may be {' or '.join(names)}. Name one, like -c {names[0]}.")
            if found:
                return FoundClass(*found.popitem())
        return None

    def files(self) -> Iterator[SourceFile]:
        """All of them, the nearest first. Each is opened, for its package."""
        for listing in self._each_listing():
            yield from map(self._file, sorted(chain(*listing.values()), key=_preference))

    def roots(self) -> list[Path]:
        """The folders in which packages start, the nearest first."""
        return list(dict.fromkeys(filter(None, (file.root for file in self.files()))))

    def host_of(self, name: str) -> SourceFile | None:
        """A class that is not public may be in the file of another, in its package's folder."""
        parts = name.split(".")
        at = next((n for n, part in enumerate(parts) if part[:1].isupper()), len(parts) - 1)
        package, ending = ".".join(parts[:at]), str(Path(os.sep, *parts[:at]))
        for listing in self._each_listing():
            for path in chain(*listing.values()):
                if at and path.rpartition(os.sep)[0].endswith(ending):
                    file = self._file(path)
                    if file.package == package and declares_class(file.read(), parts[at]):
                        return file
        return None

    def _file(self, path: str) -> SourceFile:
        if path not in self._files:
            self._files[path] = _source_file(Path(path))
        return self._files[path]

    def _each_listing(self) -> Iterator[dict[str, list[str]]]:
        """For each place, the paths of the files that no nearer place has, by their stems."""
        for number, place in enumerate(self._places):
            if number == len(self._listings):
                self._listings.append(self._list(place))
            yield self._listings[number]

    @cached_property
    def _places(self) -> list[Path]:
        if self.is_given:
            return self._given
        folders: list[Path] = []
        for test in self._tests:
            test = Path(os.path.abspath(test))  # noqa: PTH100  `..` goes, but links stay.
            if not any(map(test.is_relative_to, folders)):
                root = _source_file(test).root
                folders.append(root if root and not _is_shared(root) else test.parent)
        around = map(_places_around, folders or [Path.cwd()])
        return list(dict.fromkeys(chain(folders, *around)))

    def _list(self, place: Path) -> dict[str, list[str]]:
        is_deep = self.is_given or not _is_shared(place)
        listing: dict[str, list[str]] = defaultdict(list)
        pending, entries = deque([str(place)]), 0
        while pending and (self.is_given or entries < _MOST_ENTRIES):
            if (folder := pending.popleft()) in self._listed:
                continue
            self._listed.add(folder)
            for entry in _entries(folder):
                entries += 1
                if entry.name.endswith(".java") and _is_file(entry):
                    listing[entry.name.removesuffix(".java")].append(entry.path)
                elif is_deep and entry.name[0] != "." and entry.is_dir(follow_symlinks=False):
                    pending.append(entry.path)
        for paths in listing.values():
            if len(paths) > 1:
                paths.sort(key=_preference)
        return dict(listing)


def _folders_in(given: PathLike) -> list[Path]:
    folders = [Path(entry) for entry in os.fspath(given).split(os.pathsep) if entry]
    for folder in folders:
        if not os.path.isdir(folder):  # noqa: PTH112  It raises for no path, however odd.
            raise EsgError(
                f"{folder}: not a folder. Give --sourcepath the folders of the Java sources, "
                f"with '{os.pathsep}' between them."
            )
    return [Path(os.path.abspath(folder)) for folder in folders]  # noqa: PTH100


def _places_around(folder: Path) -> Iterator[Path]:
    """The folder, the usual ones beside it, and each above it that is part of the project."""
    yield folder
    above = list(takewhile(lambda place: not _is_shared(place), [folder, *folder.parents]))
    height = 0
    for level, place in enumerate(above):
        names = {entry.name for entry in _entries(str(place))}
        if level <= _USUAL_LEVELS:
            yield from (place / name for name in _USUAL if name in names)
        if names & (_BUILD_FILES | _TOP_FILES):
            yield from above[height : level + 1]
            height = level + 1
        if names & _TOP_FILES:
            return


def _is_shared(folder: Path) -> bool:
    """Whether its folders have nothing to do with each other."""
    home = os.path.expanduser("~")  # noqa: PTH111  It does not raise where there is none.
    return folder == folder.parent or str(folder) in (home, tempfile.gettempdir())


def _entries(folder: str) -> Iterable[os.DirEntry[str]]:
    try:
        with os.scandir(folder) as entries:
            return list(entries)
    except OSError:
        return ()


def _is_file(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_file()
    except OSError:  # A link to itself.
        return False


def _source_file(path: Path) -> SourceFile:
    return SourceFile(path, package_of(SourceFile(path, "").read(_HEAD_BYTES)))


def _preference(path: str) -> tuple[bool, bool, int, str]:
    """Of two files for one class, a template or a build's copy comes last."""
    folders = path.split(os.sep)  # noqa: PTH206  A `Path` for each file would take too long.
    return not _NOT_CODE.isdisjoint(folders), not _BUILT.isdisjoint(folders), len(path), path
