"""Read the suite that `esg tests --from` starts from, as straight-line code."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from grammars.errors import EsgError
from grammars.models.catalog import Catalog
from grammars.tree import Call, Field, New, Statement, Type, walk
from normalizer.inputs.files import JavaFile
from normalizer.inputs.project import Project
from normalizer.inputs.reading import ReadLog, SuiteReader
from normalizer.inputs.suite import Suite
from normalizer.resolving.expansion import expanded
from passes.inline import Inline
from passes.unroll import Unroll
from runner.protocol.suites import SuiteTest

_MOST_ROWS = 100


class _WithSuperclasses(Project):
    """A test class's set-up and helpers may be in a superclass that the user has not named."""

    def files_of(self, simple_name: str) -> Iterator[tuple[str, bytes]]:
        yield from super().files_of(simple_name)
        with suppress(EsgError):  # Several classes have the name.
            if found := self.sources.find(simple_name):
                yield found.file.shown.as_posix(), found.file.read()


def read_tests(suite: Suite, class_name: str, log: ReadLog) -> Iterator[SuiteTest]:
    """Those of the files that name the class, so that no other test's code is run."""
    reader = SuiteReader(_WithSuperclasses(suite.files), class_name, is_detailed=True)
    catalog = Catalog()
    word = class_name.rpartition(".")[2].encode()
    for file in [file for file in suite.files if _mentions(file, word)] or suite.files:
        for test, source in reader.tests(file, log):
            if test.setting and "abstract" in test.setting.suite.heading.modifiers:
                continue  # It comes again with each subclass.
            runs = tuple(expanded(test, (Inline(), Unroll(rows=_MOST_ROWS)), catalog))
            yield SuiteTest(f"{source.file}:{source.line}: {source.test}", runs, test.scope)


def _mentions(file: JavaFile, word: bytes) -> bool:
    with suppress(EsgError):  # It is reported when it is read for its tests.
        return word in file.read()
    return True


def classes_used(tests: Iterable[SuiteTest]) -> set[str]:
    """Those that may have to be compiled, though the class under test does not need them."""
    names, statements = set[str](), set[Statement]()
    for test in tests:
        names.update(test.scope.imports, test.scope.static_wildcards)
        statements.update(*test.runs)
    for statement in statements:
        for node in walk(statement):
            match node:
                case New(Type(name)) | Call(Type(name)) | Field(Type(name)):
                    names.add(name)
    return names
