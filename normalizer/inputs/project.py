"""What the folders around the input tell: superclasses, which classes exist, and their builds."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from grammars.errors import EsgError
from grammars.reading.reader import Surroundings
from normalizer.inputs.files import JavaFile
from normalizer.inputs.sources import SourcePath
from normalizer.options import PathLike

_BUILD_FOLDERS = (
    *("target/classes", "build/classes/java/main", "build/classes", "out/production/*"),
    *("bin/main", "bin", "classes"),
)
_MOST_LEVELS = 12


class Project(Surroundings):
    """Only input files are read. Of all others, only the names are looked at."""

    def __init__(
        self,
        files: Sequence[JavaFile] = (),
        sourcepath: PathLike | None = None,
        named: Path | None = None,
    ) -> None:
        self.files = files
        self.sources = SourcePath([file.path for file in files], sourcepath, named)
        self.folders = sorted({file.path.absolute().parent for file in files})
        self._classes: dict[tuple[str, str], set[str]] = {}

    def files_of(self, simple_name: str) -> Iterator[tuple[str, bytes]]:
        for file in self.files:
            if file.path.stem == simple_name:
                with suppress(EsgError):  # It is reported when it is read for its own tests.
                    yield file.path.as_posix(), file.read()

    def classes_in(self, package: str, own_package: str) -> Iterable[str]:
        """Those in the tests' source tree, or in `src/main` beside it."""
        if (package, own_package) not in self._classes:
            folders = (root.joinpath(*package.split(".")) for root in self._roots(own_package))
            stems = {path.stem for folder in folders for path in _found(folder, "*.java")}
            self._classes[package, own_package] = stems
        return self._classes[package, own_package]

    def build_folder(self, class_name: str) -> Path | None:
        """A usual build folder above the input that holds the compiled class."""
        parts = class_name.split(".")
        spellings = [
            "/".join(parts[:n]) + "$".join(["", *parts[n:]]) for n in range(len(parts), 0, -1)
        ]
        above = (place for f in self.folders for place in [f, *f.parents][:_MOST_LEVELS])
        for place in sorted(set(above), key=lambda place: (-len(place.parts), place)):
            for folder in (f for pattern in _BUILD_FOLDERS for f in _found(place, pattern)):
                if any(_found(folder, f"{spelling}.class") for spelling in spellings):
                    return (
                        folder.relative_to(Path.cwd())
                        if folder.is_relative_to(Path.cwd())
                        else folder
                    )
        return None

    def _roots(self, package: str) -> Iterator[Path]:
        parts = tuple(filter(None, package.split(".")))
        for folder in self.folders:
            depth = len(folder.parts) - len(parts)
            if depth > 0 and folder.parts[depth:] == parts:
                root = folder.parts[:depth]
                yield Path(*root)
                if root[-3:] == ("src", "test", "java"):
                    yield Path(*root[:-2], "main", "java")


def _found(folder: Path, pattern: str) -> list[Path]:
    try:
        return sorted(folder.glob(pattern))
    except (OSError, ValueError):
        return []
