"""Read the suite that `esg tests --from` starts from, as straight-line code."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from grammars.errors import EsgError
from grammars.models.catalog import Catalog
from normalizer.inputs.files import JavaFile
from normalizer.inputs.project import Project
from normalizer.inputs.reading import ReadLog, SuiteReader
from normalizer.inputs.suite import Suite, find_suite
from normalizer.options import TestsOptions
from normalizer.resolving.expansion import expanded
from normalizer.results.stamp import stamp_of
from passes.inline import Inline
from passes.unroll import Unroll
from runner.parent.time_limit import TimeLimit
from runner.protocol.suites import SuiteReport, SuiteTest

_EXPANSIONS = Inline(), Unroll(rows=100)


def suite_in(options: TestsOptions) -> Suite | None:
    if options["suite"] is not None:
        return find_suite(options["suite"])
    if options["only_new"] or not options["explore"]:
        flag = "--only-new" if options["only_new"] else "--no-explore"
        raise EsgError(f"{flag} needs a suite. Name its files or their folder with --from.")
    return None


class ReadSuite(NamedTuple):
    """The tests of a suite that may use one class."""

    tests: tuple[SuiteTest, ...]
    unparsed: int
    warnings: tuple[str, ...]

    def report(self, replayed: SuiteReport | None) -> SuiteReport:
        """Without `replayed`, the search has not answered."""
        count = len(self.tests)
        report = replayed or SuiteReport(count, 0, {"it was not run": count}, {}, {})
        unparsed = {"it does not parse": self.unparsed} if self.unparsed else {}
        return replace(report, read=count + self.unparsed, left_out=report.left_out | unparsed)


def read_suite(suite: Suite, class_name: str, limit: TimeLimit) -> ReadSuite:
    """Only files that name the class are read, so that no other test's code is run."""
    reader = SuiteReader(_WithSuperclasses(suite.files), class_name, is_detailed=True)
    tests, log, catalog = [], ReadLog(), Catalog()
    simple_name = class_name.rpartition(".")[2]
    for file in (file for file in suite.files if _is_about(file, simple_name)):
        for test, source in reader.tests(file, log):
            if limit.left <= 0:
                log.warnings.append(f"Time was up, so {file.path} was not read to its end.")
                break
            # The tests of an abstract class come again with each of its subclasses.
            if not (test.setting and "abstract" in test.setting.suite.heading.modifiers):
                runs = tuple(expanded(test, _EXPANSIONS, catalog))
                name = f"{source.file}:{source.line}: {source.test}"
                tests.append(SuiteTest(name, runs, test.scope))
    return ReadSuite(tuple(tests), len(log.unparsed), (*suite.warnings, *log.warnings))


def _is_about(file: JavaFile, simple_name: str) -> bool:
    """ESG's own files are no part of the suite: the next run may replace them."""
    with suppress(EsgError):  # It is reported when it is read for its tests.
        data = file.read()
        return simple_name.encode() in data and not stamp_of(data.decode(errors="replace"))
    return True


class _WithSuperclasses(Project):
    """A test class's set-up and helpers may be in a superclass that the user has not named."""

    def files_of(self, simple_name: str) -> Iterator[tuple[str, bytes]]:
        yield from super().files_of(simple_name)
        with suppress(EsgError):  # Several classes have the name.
            if found := self.sources.find(simple_name):
                yield found.file.shown.as_posix(), found.file.read()
