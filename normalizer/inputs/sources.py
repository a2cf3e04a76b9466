"""Find a class's source: in the folders of `--sourcepath`, or else in the project around."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.reading.outline import declares_class, package_of
from normalizer.inputs.builds.modules import TOP_FILES, Modules, has_any, is_shared, project_folders
from normalizer.inputs.files import MAX_FILE_BYTES
from normalizer.inputs.precedence import TEST_FOLDERS, USUAL_FOLDERS, Origin, Precedence, Rank
from normalizer.options import PathLike

_BUILD_FILES = frozenset(("pom.xml", "build.gradle", "build.gradle.kts", "build.xml", ".project"))
_USUAL_LEVELS = 3
"""From `src/test/java` up to the folder that holds `src`."""
_MOST_FOLDERS = 20_000
"""No more of a folder that the user did not name is looked through."""
_HEAD_BYTES = 1 << 16


class SourceFile(NamedTuple):
    path: Path
    package: str

    @property
    def class_name(self) -> str:
        return f"{self.package}.{self.path.stem}".removeprefix(".")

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


class ClassFiles(NamedTuple):
    """The file for each class of the project, as the class in `subject` sees it."""

    subject: SourceFile
    is_outside_build: bool
    chosen: dict[str, SourceFile]
    """What its build compiles it against."""
    overriding: dict[str, SourceFile]
    """Classes of its module's tests that hide others when the tests run."""
    in_build: list[SourceFile]
    """Those of the chosen that are on the classpath whether or not any code names them."""
    ambiguous: dict[str, list[SourceFile]]

    def refuse_ambiguous(self, names: Iterable[str]) -> None:
        for name in self.ambiguous.keys() & names:
            _only(name, self.ambiguous[name])


class SourcePath:
    """The Java files of a project. Its folders are listed when the first is needed.

    `tests` are files; without any, the search starts from the current folder. `given` is the
    value of `--sourcepath`, which replaces the search. `named` is a file that `-c` has named.
    """

    def __init__(
        self, tests: Sequence[Path] = (), given: PathLike | None = None, named: Path | None = None
    ) -> None:
        self._tests, self.is_given = tests, given is not None
        self._given = [] if given is None else _folders_in(given)
        self._named = named and source_file(_absolute(named))
        self.modules = Modules()
        self._files: dict[str, SourceFile] = {}

    @cached_property
    def start(self) -> Path:
        """The folder from which a class is looked for."""
        return Path(*os.path.commonprefix([folder.parts for folder in self._starts]))  # noqa: RUF071

    def file_of(self, name: str) -> SourceFile | None:
        """The file that is named after the class of this full name, or after one around it."""
        if self._named and f"{name}.".startswith(f"{self._named.class_name}."):
            return self._named
        files = self._visible(chain(*(self._listing.get(part, ()) for part in name.split("."))))
        return self._best(name, [f for f in files if f"{name}.".startswith(f"{f.class_name}.")])

    def find(self, name: str) -> FoundClass | None:
        """The class that a user means by `name`, which need not have its package."""
        name = name.replace("$", ".")
        if name.startswith(("java.", "javax.")) and not self.is_given and not self._named:
            return None
        if file := self.file_of(name) or self.host_of(name):
            return FoundClass(name, file)
        files = self._visible(self._listing.get(name.partition(".")[0], ()))

        def rank(file: SourceFile) -> Rank:
            """A class of the tests hides another only if they have one full name."""
            own = self._rank(file)
            return own._replace(origin=max(own.origin, Origin.OWN_MAIN))

        names = sorted({f"{file.package}.{name}" for file in _least(files, rank)})
        if len(names) > 1:
            raise EsgError(f"{name} may be {' or '.join(names)}. Name one, like -c {names[0]}.")
        return self.find(names[0]) if names else None

    def files(self) -> Iterator[SourceFile]:
        """Each is opened, for its package."""
        return self._opened(chain(*self._listing.values()))

    def seen_from(self, subject: SourceFile) -> ClassFiles:
        given = [*filter(subject.path.is_relative_to, self._given), *self._given]
        precedence = Precedence(self.modules, subject.root or subject.path.parent, given)

        def rank(file: SourceFile) -> Rank:
            return precedence.rank(file.path.parent, file.root)

        def order(file: SourceFile) -> tuple[object, ...]:
            place, origin, *rest = rank(file)
            return file != subject, place, origin == Origin.OWN_TESTS, origin, *rest

        candidates: dict[str, list[SourceFile]] = defaultdict(list)
        for file in dict.fromkeys([subject, *self.files()]):
            # That leaves out `package-info` and `module-info`, and stand-ins for the JDK.
            is_class = file.path.stem.replace("$", "_").isidentifier()
            is_visible = self.is_given or file == subject or rank(file).origin <= Origin.PROJECT
            if is_class and is_visible and not file.class_name.startswith("java."):
                candidates[file.class_name].append(file)
        best = {name: _least(files, order) for name, files in candidates.items()}
        chosen = {name: files[0] for name, files in best.items()}
        own_tests = (f for f in chain(*candidates.values()) if rank(f).origin == Origin.OWN_TESTS)
        last = Origin.DEPENDENCY if precedence.has_roots else Origin.PROJECT
        return ClassFiles(
            subject,
            precedence.is_outside_build and not self.is_given,
            chosen,
            {f.class_name: f for f in own_tests if f != chosen[f.class_name] and not self.is_given},
            [f for f in chosen.values() if Origin.OWN_TESTS != rank(f).origin <= last],
            {name: files for name, files in best.items() if len(files) > 1},
        )

    def host_of(self, name: str) -> SourceFile | None:
        """A class that is not public may be in the file of another, in its package's folder."""
        parts = name.split(".")
        at = next((n for n, part in enumerate(parts) if part[:1].isupper()), len(parts) - 1)
        package, ending = ".".join(parts[:at]), str(Path(os.sep, *parts[:at]))
        paths = chain(*self._listing.values()) if at else ()
        files = self._visible(path for path in paths if path.rpartition(os.sep)[0].endswith(ending))
        hosts = [f for f in files if f.package == package and declares_class(f.read(), parts[at])]
        return self._best(name, hosts)

    def _best(self, name: str, files: list[SourceFile]) -> SourceFile | None:
        return _only(name, _least(files, self._rank)) if files else None

    @cached_property
    def _precedence(self) -> Precedence:
        return Precedence(self.modules, self.start, self._given)

    def _rank(self, file: SourceFile) -> Rank:
        return self._precedence.rank(file.path.parent, file.root)

    def _visible(self, paths: Iterable[str]) -> list[SourceFile]:
        return [file for file in self._opened(paths) if self.is_given or not self._is_hidden(file)]

    def _is_hidden(self, file: SourceFile) -> bool:
        """A module does not see the tests of another, nor a suite those of the current folder."""
        here = Path.cwd()
        is_hidden = self._rank(file).origin == Origin.OTHER_TESTS and self._precedence.has_roots
        if file.path.is_relative_to(here) and not self.start.is_relative_to(here):
            is_hidden |= file.path.relative_to(here).parts[0] in TEST_FOLDERS
        return is_hidden and not any(map(file.path.is_relative_to, self._starts))

    def _opened(self, paths: Iterable[str]) -> Iterator[SourceFile]:
        for path in filter(os.path.isfile, paths):
            if path not in self._files:
                self._files[path] = source_file(Path(path))
            yield self._files[path]

    @cached_property
    def _starts(self) -> list[Path]:
        """The roots of the tests; without any, the folder of the named file, or the current one."""
        folders: list[Path] = []
        for test in map(_absolute, self._tests):
            if not any(map(test.is_relative_to, folders)):
                root = source_file(test).root
                folders.append(root if root and not is_shared(root) else test.parent)
        if self._named and not folders:
            return [self._named.root or self._named.path.parent]
        return folders or [Path.cwd()]

    def _places(self) -> Iterator[Path]:
        """The folders to look through, the nearest first."""
        module = self._precedence.module
        yield from module.roots if module else ()
        named = [self._named.root or self._named.path.parent] if self._named else []
        for folder in (*self._starts, *named):
            yield from _places_around(folder)
        if not (module and module.tool):
            yield Path.cwd()

    @cached_property
    def _listing(self) -> dict[str, list[str]]:
        """The paths of the Java files, by their stems."""
        listing, listed = defaultdict(list), set[str]()
        for place in self._given if self.is_given else self._places():
            is_deep = self.is_given or not is_shared(place)
            walk = islice(os.walk(place), None if self.is_given else _MOST_FOLDERS)
            for folder, inner, names in walk:
                is_new = folder not in listed
                listed.add(folder)
                inner[:] = sorted(name for name in inner if is_new and is_deep and name[0] != ".")
                for name in sorted(name for name in names if is_new and name.endswith(".java")):
                    listing[name.removesuffix(".java")].append(f"{folder}{os.sep}{name}")
        return dict(listing)


def _least(
    files: list[SourceFile], key: Callable[[SourceFile], tuple[object, ...]]
) -> list[SourceFile]:
    if len(files) < 2:
        return files
    least = min(map(key, files))
    return sorted(file for file in files if key(file) == least)


def _only(name: str, files: Sequence[SourceFile]) -> SourceFile:
    """Copies that do not differ count as one."""
    for other in files[1:]:
        if other.read() != files[0].read():
            raise EsgError(
                f"{name} is both in {files[0].shown} and in {other.shown}. Name the folders of the "
                "sources with --sourcepath, or the file of the class itself with -c."
            )
    return files[0]


def _folders_in(given: PathLike) -> list[Path]:
    folders = [Path(entry) for entry in os.fspath(given).split(os.pathsep) if entry]
    for folder in folders:
        if not os.path.isdir(folder):  # noqa: PTH112  It raises for no path, however odd.
            raise EsgError(
                f"{folder}: not a folder. Give --sourcepath the folders of the Java sources, "
                f"with '{os.pathsep}' between them."
            )
    return list(map(_absolute, folders))


def _absolute(path: Path) -> Path:
    return Path(os.path.abspath(path))  # noqa: PTH100  `..` goes, but links stay.


def _places_around(folder: Path) -> Iterator[Path]:
    """The folder, the usual ones beside it, and each above it that is part of the project."""
    yield folder
    above = project_folders(folder)
    for level, place in enumerate(above):
        yield from (place / name for name in USUAL_FOLDERS if level <= _USUAL_LEVELS)
        if has_any(place, _BUILD_FILES | TOP_FILES):
            yield from above[: level + 1]


def source_file(path: Path) -> SourceFile:
    return SourceFile(path, package_of(SourceFile(path, "").read(_HEAD_BYTES)))
