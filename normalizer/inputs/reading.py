"""Read the tests of a file, and keep a log of those that cannot be read."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from grammars.errors import EsgError
from grammars.reading.java_file import ParsedFile, Test, Unparsed
from grammars.reading.reader import Reader
from grammars.reading.sampling import Sample
from normalizer.inputs.files import JavaFile
from normalizer.inputs.project import Project
from normalizer.results.scenario import Source


@dataclass
class ReadLog:
    tests: int = 0
    unparsed: list[tuple[Source, str]] = field(default_factory=list)
    """Those of the tests that do not parse, each with the cause."""
    warnings: list[str] = field(default_factory=list)

    def add(self, later: "ReadLog") -> None:
        self.tests += later.tests
        self.unparsed += later.unparsed
        self.warnings += later.warnings


class SuiteReader:
    """One process's reader. It keeps its caches from file to file."""

    def __init__(self, project: Project, class_name: str | None, is_detailed: bool = False) -> None:
        known = (class_name,) if class_name and "." in class_name else ()
        self._reader = Reader(project, known, is_detailed=is_detailed)
        self._in_parts: dict[Path, ParsedFile | None] = {}

    def tests(
        self,
        file: JavaFile,
        log: ReadLog,
        mentioning: str = "",
        tails: bool = True,
        sample: Sample | None = None,
    ) -> Iterator[tuple[Test, Source]]:
        """The tests that parse. The other arguments spare work, as in `Reader.tests_of`."""
        try:
            opened = self._open(file)
        except EsgError as error:
            if file.part.number == 0:
                log.warnings.append(str(error))
            return
        path = file.path.as_posix()
        for test in self._reader.tests_of(opened, mentioning, tails, file.part, sample):
            if isinstance(test, Unparsed):
                if test.test:
                    log.tests += 1
                    log.unparsed.append((Source(path, test.test, test.line), test.cause))
                log.warnings.append(f"{file.path}:{test.line}: {test.cause}. {_loss(test)}.")
            else:
                log.tests += 1
                yield test, Source(test.inherited_from or path, test.name, test.line)

    def _open(self, file: JavaFile) -> ParsedFile | None:
        """A process opens a large file once for all the parts of it that it is given."""
        if file.path not in self._in_parts:
            self._in_parts.clear()  # Before the next is read, so that there is only ever one.
            if file.part.total == 1:
                return self._reader.open(file.read())
            self._in_parts[file.path] = self._reader.open(file.read())
        return self._in_parts[file.path]


def _loss(unparsed: Unparsed) -> str:
    if unparsed.is_whole_file:
        return "The file is left out"
    return f"{unparsed.test} is left out" if unparsed.test else "Only whole tests are used"
