"""Read the tests of a file, and keep a log of those that cannot be read."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from grammars.errors import EsgError
from grammars.reading.java_file import ALL, ParsedFile, Test, Unparsed, Wanted
from grammars.reading.reader import NOT_TEXT, Reader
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
        self._last: dict[Path, ParsedFile | None] = {}

    def tests(
        self, file: JavaFile, log: ReadLog, wanted: Wanted = ALL
    ) -> Iterator[tuple[Test, Source]]:
        """The tests that parse."""
        try:
            opened = self._open(file)
        except EsgError as error:
            log.warnings += [] if file.part else [str(error)]
            return
        path = file.path.as_posix()
        for test in opened.tests(wanted, file.part, file.parts):
            if isinstance(test, Unparsed):
                if test.test:
                    log.tests += 1
                    log.unparsed.append((Source(path, test.test, test.line), test.cause))
                loss = f"{test.test} is left out" if test.test else "Only whole tests are used"
                log.warnings.append(f"{file.path}:{test.line}: {test.cause}. {loss}.")
            else:
                log.tests += 1
                yield test, Source(test.inherited_from or path, test.name, test.line)

    def _open(self, file: JavaFile) -> ParsedFile:
        """A process keeps the last file, since it may be given another part of it next."""
        if file.parts == 1 or file.path not in self._last:
            self._last.clear()  # Before the next is read, so that there is only ever one.
            self._last[file.path] = self._reader.open(file.read())
        if (opened := self._last[file.path]) is None:
            raise EsgError(f"{file.path}:1: {NOT_TEXT}. The file is left out.")
        return opened
