"""What the folders around the input tell: superclasses, and which classes exist."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from grammars.errors import EsgError
from grammars.reading.reader import Surroundings
from normalizer.inputs.files import JavaFile
from normalizer.inputs.sources import SourceFile, SourcePath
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
        self._one_a_folder = [*{f.path.parent: f.path.absolute() for f in files}.values()]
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
        for root in filter(None, (SourceFile(path, package).root for path in self._one_a_folder)):
            yield root
            if root.match("src/test/java"):
                yield root.parents[1] / "main" / "java"
