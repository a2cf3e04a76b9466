"""Give each resolved target its result: the scenarios, and the count of each rejection."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from grammars.errors import EsgError
from normalizer.inputs.project import Project
from normalizer.inputs.suite import Suite
from normalizer.inputs.workers import Workers
from normalizer.pipeline.building import Pipeline
from normalizer.pipeline.explain import explain
from normalizer.pipeline.hints import with_hints
from normalizer.pipeline.scan import Scan, Scanner
from normalizer.pipeline.tally import Tally
from normalizer.pipeline.warnings import contract_warnings
from normalizer.resolving.census import Census
from normalizer.resolving.from_suite import SuiteResolver
from normalizer.resolving.memo import Memo
from normalizer.resolving.request import Query
from normalizer.resolving.resolution import Resolution, ResolvedTarget
from normalizer.resolving.usage import Survey
from normalizer.results.outcome import Outcome
from normalizer.results.result import Result
from normalizer.results.scenario import Scenario

if TYPE_CHECKING:
    from normalizer.resolving.locating import StubOf


class Normalizer:
    """Scans a suite once for each query, whether it is asked for the census or for results."""

    def __init__(self, suite: Suite, pipeline: Pipeline, workers: Workers, strict: bool) -> None:
        self.suite, self.pipeline, self.workers, self.strict = suite, pipeline, workers, strict
        self._scans = Memo[Scan]()

    def resolver(self, stub_of: "StubOf | None" = None) -> SuiteResolver:
        """The step before this one, with which it shares its scans."""
        survey = Survey(self.suite, self.workers, self.pipeline.expansions, stub_of)
        return SuiteResolver(survey, self.census)

    def census(self, query: Query) -> Census:
        return self._scan(query).census

    def normalize(self, resolution: Resolution) -> list[Outcome[Result]]:
        return [self._outcome(target) for target in resolution.targets]

    def _outcome(self, target: ResolvedTarget) -> Outcome[Result]:
        result = result_of(target, self._scan(target.query), self.pipeline, self.suite.project)
        result = replace(
            result,
            warnings=(*self.suite.warnings, *result.warnings),
            explainer=partial(explain, self.suite, self.pipeline, target),
        )
        return Outcome(result.class_name or "", result.method, result, target.failure)

    def _scan(self, query: Query) -> Scan:
        return self._scans.get(query, lambda: self._read(query))

    def _read(self, query: Query) -> Scan:
        files, whole = self.suite.files, Scan()
        scanner = partial(Scanner, self.suite.project, query, self.pipeline, self.strict)
        for scan in self.workers.map(scanner, files):
            whole.add(scan, self.pipeline)
        if whole.log.tests == len(whole.log.unparsed):
            where = files[0].path if len(files) == 1 else f"the {len(files)} files"
            advice = "A test has @Test, or is a void method whose name starts with test."
            raise EsgError(f"No usable JUnit test in {where}. {(*whole.log.warnings, advice)[0]}")
        return whole


def result_of(target: ResolvedTarget, scan: Scan, pipeline: Pipeline, project: Project) -> Result:
    tally = scan.tallies.get((target.method, target.model.name if target.model else ""), Tally())
    scenarios = sorted(tally.scenarios, key=lambda scenario: (*merit(scenario), scenario.id))
    warnings = contract_warnings(target, scenarios, pipeline, project)
    untraced = scan.census.untraced[target.method.name]
    result = Result(
        class_name=target.class_name,
        method=target.signature or str(target.method),
        scenarios=tuple(scenarios),
        stats=tally.stats(pipeline, scan.log, untraced),
        warnings=(*scan.log.warnings, *target.warnings, *warnings),
        cause=target.failure.reason if target.failure else target.cause,
        class_source=target.model.source.path if target.model and target.model.source else None,
    )
    return with_hints(result, tally.rejections(untraced), tally.curable, pipeline)


def merit(scenario: Scenario) -> tuple[bool, float, int]:
    """Rule 10 of the contract: the best scenario sorts first."""
    return not scenario.acts, -scenario.distinct, len(scenario.statements)
