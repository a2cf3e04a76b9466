"""What the folders around the input tell: superclasses, and which classes exist."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from grammars.errors import EsgError
from grammars.reading.reader import Surroundings
from normalizer.inputs.files import JavaFile
from normalizer.inputs.sources import SourcePath
from normalizer.options import PathLike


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
            stems = self._classes[package, own_package] = set()
            for root in self._roots(own_package):
                with suppress(OSError, ValueError):
                    folder = root.joinpath(*package.split("."))
                    stems.update(path.stem for path in folder.glob("*.java"))
        return self._classes[package, own_package]

    def _roots(self, package: str) -> Iterator[Path]:
        parts = tuple(filter(None, package.split(".")))
        for folder in self.folders:
            depth = len(folder.parts) - len(parts)
            if depth > 0 and folder.parts[depth:] == parts:
                root = folder.parts[:depth]
                yield Path(*root)
                if root[-3:] == ("src", "test", "java"):
                    yield Path(*root[:-2], "main", "java")
