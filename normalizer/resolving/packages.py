"""List the classes of a package. Code that stands there cannot use their short names for others."""

import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from grammars.errors import EsgError
from grammars.reading.behaviour import classes_of
from grammars.reading.outline import full_name
from normalizer.inputs.sources import SourceFile, SourcePath


class Packages:
    """As the class `subject` sees them: on the classpath, and in its project if it has a source."""

    def __init__(self, subject: str, classpath: Sequence[str], sources: SourcePath) -> None:
        self._subject, self._classpath, self._sources = subject, classpath, sources
        self.classes_in = cache(self._classes_in)

    def _classes_in(self, package: str) -> frozenset[str]:
        """The full names of the top-level ones."""
        names = {name for entry in self._classpath for name in _compiled(Path(entry), package)}
        for file in self._files():
            if file.package == package:  # A class that is not public may be in the file of another.
                names.update([file.path.stem], classes_of(file.read()))
        return frozenset(full_name(package, name) for name in names if not {"$", "."} & set(name))

    def _files(self) -> Iterable[SourceFile]:
        with suppress(EsgError):  # Its name is ambiguous, so the classpath has served.
            if found := self._sources.find(self._subject):
                return self._sources.seen_from(found.file).chosen.values()
        return ()


def _compiled(entry: Path, package: str) -> Iterator[str]:
    folder = package.replace(".", "/")
    with suppress(OSError, zipfile.BadZipFile):
        if entry.is_dir():
            yield from (path.stem for path in (entry / folder).glob("*.class"))
            return
        with zipfile.ZipFile(entry) as jar:
            for place, _, file in (name.rpartition("/") for name in jar.namelist()):
                if place == folder and file.endswith(".class"):
                    yield file.removesuffix(".class")
