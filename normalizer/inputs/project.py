"""What the folders around the input tell: superclasses, which classes exist, and their builds."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from grammars.errors import EsgError
from grammars.reading.outline import package_of
from grammars.reading.reader import Surroundings
from normalizer.inputs.builds.modules import has_any
from normalizer.inputs.files import JavaFile
from normalizer.inputs.sources import SourceFile, SourcePath
from normalizer.options import PathLike

_BUILD_FOLDERS = (
    *("target/classes", "build/classes/java/main", "build/classes", "out/production/*"),
    *("bin/main", "bin", "classes"),
)
_SIGN_OF_TESTS = re.compile(rb"@(?:[\w.]+\.)?Test\b|import\s[\w. ]*\b(?:junit|testng)\.")


class Project(Surroundings):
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
        self._has_tests: dict[str, bool] = {}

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

    def has_tests(self, class_name: str, own_package: str) -> bool:
        if class_name not in self._has_tests:
            package, _, simple = class_name.rpartition(".")
            relative = class_name.replace(".", "/") + ".java"
            beside = filter(os.path.isfile, {root / relative for root in self._roots(own_package)})
            texts = [SourceFile(path, package).read() for path in beside]
            texts += [data for _, data in self.files_of(simple) if package_of(data) == package]
            self._has_tests[class_name] = any(map(_SIGN_OF_TESTS.search, texts))
        return self._has_tests[class_name]

    def build_folder(self, class_name: str) -> Path | None:
        """The nearest usual build folder above the input that holds the compiled class."""
        parts, here = class_name.split("."), Path.cwd()
        names = [  # Any of the dots may stand before a nested class.
            "/".join(parts[:n]) + "$".join(["", *parts[n:]]) + ".class"
            for n in range(1, len(parts) + 1)
        ]
        above = {place for path in self._one_a_folder for place in path.parents}
        for place in sorted(above, key=lambda place: (-len(place.parts), place)):
            with suppress(OSError):
                for folder in (f for usual in _BUILD_FOLDERS for f in sorted(place.glob(usual))):
                    if has_any(folder, names):
                        return folder.relative_to(here) if folder.is_relative_to(here) else folder
        return None

    def _roots(self, package: str) -> Iterator[Path]:
        for root in filter(None, (SourceFile(path, package).root for path in self._one_a_folder)):
            yield root
            if root.match("src/test/java"):
                yield root.parents[1] / "main" / "java"
