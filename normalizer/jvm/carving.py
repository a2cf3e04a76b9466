"""Carve scenarios out of a suite, for a static target or a class that calls cannot fill.

The child replays the tests that may call a target, and makes each call's objects again.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from grammars.models.catalog import Catalog
from grammars.tree import Call, walk
from normalizer.inputs.files import JavaFile
from normalizer.inputs.project import Project
from normalizer.inputs.reading import ReadLog, SuiteReader
from normalizer.jvm.assembly import Assembly
from normalizer.pipeline.normalizer import Normalizer
from normalizer.resolving.compiling import Compilation
from normalizer.resolving.expansion import Expansions, expanded
from normalizer.results.result import Result
from normalizer.results.scenario import Source
from normalizer.results.stats import Stage, Stats
from passes.categorize import NO_TARGET_CALL
from passes.for_sbes import ForSbes
from passes.pad import Pad
from passes.trim import Trim
from runner.parent.remote_class import RemoteClass
from runner.protocol.messages import Carved, CarvingRequest, Draft
from runner.protocol.suites import SuiteTest, classes_in

_Found = tuple[Draft | str, Source]


@dataclass(frozen=True)
class _Caller:
    """A test, with the names of the targets that it calls on any class."""

    test: SuiteTest
    source: Source
    names: frozenset[str]

    def found(self, signature: str, carved: Carved) -> Iterator[_Found]:
        """A draft or a reason for each of its calls of one target."""
        yield from ((outcome, self.source) for own, outcome in carved.calls if own == signature)
        if _name_in(signature) in self.names - carved.called:
            yield f"it {carved.gap or 'makes its objects in too long a way'}", self.source


class _CallerReader:
    def __init__(
        self, project: Project, expansions: Expansions, class_name: str, names: frozenset[str]
    ) -> None:
        self._reader = SuiteReader(project, class_name)
        self._expansions, self._names = expansions, names

    def __call__(self, file: JavaFile) -> tuple[list[_Caller], ReadLog]:
        callers, log, catalog = [], ReadLog(), Catalog()
        for test, source in self._reader.tests(file, log):
            runs = tuple(expanded(test, self._expansions, catalog))
            nodes = (node for run in runs for statement in run for node in walk(statement))
            if names := self._names.intersection(n.name for n in nodes if isinstance(n, Call)):
                callers.append(_Caller(SuiteTest(source.test, runs, test.scope), source, names))
        return callers, log


@dataclass(frozen=True)
class Carver:
    remote: RemoteClass
    compilation: Compilation
    normalizer: Normalizer
    limit: int | None

    def results(self, signatures: Sequence[str]) -> dict[str, Result]:
        """For those of `signatures` that some test calls."""
        callers, log = self._callers(frozenset(map(_name_in, signatures)))
        tests, pipeline = [caller.test for caller in callers], self.normalizer.pipeline
        self.compilation.provide_helpers(self.remote.session, classes_in(tests))
        sizes = pipeline.bounds.min, pipeline.bounds.max
        edits = ForSbes in pipeline, Pad in pipeline, Trim in pipeline
        carved = self.remote.carve(CarvingRequest(tuple(signatures), sizes, *edits), tests)
        called = {signature for one in carved for signature, _ in one.calls}
        pairs = list(zip(callers, carved, strict=True))
        return {
            signature: self._result(
                signature, [found for own, one in pairs for found in own.found(signature, one)], log
            )
            for signature in signatures
            if signature in called or len(signatures) == 1
        }

    def _callers(self, names: frozenset[str]) -> tuple[list[_Caller], ReadLog]:
        suite, expansions = self.normalizer.suite, self.normalizer.pipeline.expansions
        reader = partial(_CallerReader, suite.project, expansions, self.remote.name, names)
        callers, log = list[_Caller](), ReadLog()
        for more, later in self.normalizer.workers.map(reader, suite.files):
            callers += more
            log.add(later)
        return callers, log

    def _result(self, signature: str, found: list[_Found], log: ReadLog) -> Result:
        pipeline = self.normalizer.pipeline
        read, callers = log.tests - len(log.unparsed), len({source for _, source in found})
        stages = (
            Stage("read", log.tests, read, _counted("does not parse", len(log.unparsed))),
            Stage("categorize", read, callers, _counted(NO_TARGET_CALL.reason, read - callers)),
            Stage("truncate", callers, len(found), {}),
        )
        has_others = any(
            isinstance(one, Draft) and not one.measures.shares_name for one, _ in found
        )
        if has_others or ForSbes in pipeline:
            found = [(_without_namesakes(one), source) for one, source in found]
        assembly = Assembly(self.remote, signature, pipeline, self.limit)
        result = assembly.result(found, Stats(log.tests, len(found), stages))
        warnings = (*self.normalizer.suite.warnings, *log.warnings, *result.warnings)
        return replace(result, warnings=warnings)


def _without_namesakes(outcome: Draft | str) -> Draft | str:
    """Rule 8 of the contract."""
    shares_name = isinstance(outcome, Draft) and outcome.measures.shares_name
    return "an earlier call has the target's name" if shares_name else outcome


def _name_in(signature: str) -> str:
    return signature.partition("(")[0]


def _counted(reason: str, number: int) -> dict[str, int]:
    return {reason: number} if number else {}
