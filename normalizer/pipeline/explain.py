"""Follow one test through the pipeline, pass by pass."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from grammars.errors import EsgError, did_you_mean
from grammars.reading.java_file import Test
from grammars.writing.names import Site
from grammars.writing.printer import print_lines
from normalizer.inputs.reading import ReadLog, SuiteReader
from normalizer.inputs.suite import Suite
from normalizer.pipeline.building import Pipeline
from normalizer.pipeline.flow import Flow
from normalizer.pipeline.scenarios import scenario_of
from normalizer.resolving.expansion import NO_CLASS
from normalizer.resolving.resolution import ResolvedTarget
from normalizer.results.explanation import Change, Ending, Explanation
from normalizer.results.result import Result
from normalizer.results.scenario import Scenario, Source
from passes.categorize import NO_TARGET_CALL
from passes.core.candidate import Candidate, Target
from passes.core.contract import Rejection


def explain(
    suite: Suite, pipeline: Pipeline, target: ResolvedTarget, name: str, result: Result
) -> list[Explanation]:
    """What became of each test called `name`, in the run that gave `result`."""
    reader, catalog = SuiteReader(suite.project, target.query.class_name), target.query.catalog
    flow = Flow(pipeline, is_watched=True)
    aim = Target(target.method, catalog.instantiable(result.class_name or "") or NO_CLASS, catalog)
    explanations, names = [], set()
    for file in (part for whole in suite.files for part in whole.in_parts()):
        log = ReadLog()
        for test, source in reader.tests(file, log):
            names.add(test.name)
            if name in (test.name, f"{file.path.stem}.{test.name}"):
                explanations.append(_Explainer(flow, source, result).of(test, aim))
        for source, cause in log.unparsed:
            if name in (source.test, f"{file.path.stem}.{source.test}"):
                explanations.append(Explanation(source, (), (Ending((), "read", cause),)))
    if not explanations:
        raise _no_test(name, names)
    return explanations


def explain_candidates(
    pipeline: Pipeline, made: Sequence[tuple[Candidate | str, Source]], name: str, result: Result
) -> list[Explanation]:
    """Like `explain`, for what the JVM has assembled: of each call a candidate, or a reason."""
    explanations = []
    for candidate, source in made:
        if name in (source.test, f"{Path(source.file).stem}.{source.test}"):
            if isinstance(candidate, str):
                explanations.append(Explanation(source, (), (Ending((), "assemble", candidate),)))
            else:
                events = _Explainer(Flow(pipeline), source, result).events(candidate, 0, ())
                explanations.append(Explanation(source, candidate.lines, tuple(events)))
    if not explanations:
        raise _no_test(name, {source.test for _, source in made})
    return explanations


def _no_test(name: str, names: set[str]) -> EsgError:
    hint = did_you_mean(name.rpartition(".")[2], names)
    return EsgError(f"There is no test '{name}'.{hint} Name one as test12 or File.test12.")


class _Explainer:
    def __init__(self, flow: Flow, source: Source, result: Result) -> None:
        self.flow, self.source, self.result = flow, source, result
        self.kept = {scenario.id: scenario for scenario in result.scenarios}
        self.told: set[str] = set()

    def of(self, test: Test, target: Target) -> Explanation:
        lines = print_lines(test.statements, Site(self.result.class_name or ""))
        if not test.statements:
            return Explanation(
                self.source, lines, (Ending((), "categorize", NO_TARGET_CALL.reason),)
            )
        candidate = Candidate(test.statements, target, setting=test.setting)
        return Explanation(self.source, lines, tuple(self.events(candidate, 0, ())))

    def events(
        self, candidate: Candidate, index: int, path: tuple[int, ...]
    ) -> Iterator[Change | Ending]:
        passes = self.flow.pipeline.passes
        if index == len(passes):
            yield self._ending(scenario_of(candidate, self.source), path)
            return
        outcomes = self.flow.apply(index, candidate)
        for number, outcome in enumerate(outcomes, 1):
            branch = (*path, number) if len(outcomes) > 1 else path
            if isinstance(outcome, Rejection):
                yield Ending(branch, passes[index].name, outcome.reason)
            else:
                yield Change(branch, passes[index].name, candidate.lines, outcome.lines)
                yield from self.events(outcome, index + 1, branch)

    def _ending(self, scenario: Scenario, path: tuple[int, ...]) -> Ending:
        kept = self.kept.get(scenario.id)
        if kept is None:
            stage, reason = self.result.dropped[scenario.id]
            return Ending(path, stage, reason)
        has_dedup = self.flow.pipeline.passes[-1].name == "dedup"
        if has_dedup and (kept.source != self.source or scenario.id in self.told):
            file, test, line = kept.source
            return Ending(path, "dedup", f"duplicate of a scenario from {test} ({file}:{line})")
        self.told.add(scenario.id)
        return Ending(path, "", scenario)
