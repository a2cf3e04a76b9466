"""Scenarios that the JVM assembles: for a static target, or a receiver that no model describes.

Each meets the passes as a candidate that has been run, and is then verified as any other is.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from grammars.models.catalog import Catalog
from grammars.models.model import Model, Placement
from grammars.models.signature import parse_method
from grammars.models.values import Shape
from grammars.tree import Statement, Type
from grammars.writing.printer import Printer
from normalizer.inputs.reading import ReadLog
from normalizer.jvm.verification import Verification
from normalizer.pipeline.building import Pipeline
from normalizer.pipeline.explain import explain_candidates
from normalizer.pipeline.flow import Flow
from normalizer.pipeline.hints import with_hints
from normalizer.pipeline.normalizer import merit
from normalizer.pipeline.tally import Tally
from normalizer.pipeline.warnings import sbes_warnings
from normalizer.results.result import Result
from normalizer.results.scenario import Scenario, Source, jdk_warnings
from normalizer.results.stats import Stage, Stats
from passes.core.candidate import Candidate, JvmRun, Target
from passes.diversify import Diversify
from passes.for_sbes import ForSbes
from runner.parent.remote_class import RemoteClass
from runner.parent.translation.scenarios import scenario_of
from runner.protocol.messages import AssemblyRequest, Draft

_SPARE = 2
"""Drafts beyond the limit, in case a pass or javac refuses one."""
_MOST_DRAFTS = 200
"""If they refuse more, there are further rounds, each with more drafts."""
_CUTTING = ("read", "inline", "unroll", "categorize", "truncate")
"""These stages find a call in a test. For a draft, that has been done."""


@dataclass(frozen=True)
class Assembly:
    remote: RemoteClass
    signature: str
    pipeline: Pipeline
    limit: int | None
    verify: bool = True

    def generate(self, seed: int) -> Result:
        pipeline, limit = self.pipeline, self.limit or 1
        sizes = pipeline.bounds.min, pipeline.bounds.max
        request = AssemblyRequest(self.signature, sizes, ForSbes in pipeline, Diversify in pipeline)
        wanted = limit + _SPARE
        while True:
            drafts, obstacle = self.remote.assemble(request, wanted, seed)
            found = [(draft, Source("", f"test{at}", 0)) for at, draft in enumerate(drafts)]
            result = self.result(found, Stats(len(drafts), len(drafts), ()), obstacle)
            is_spent = len(drafts) < wanted or wanted >= _MOST_DRAFTS or _all_fail_on_jvm(result)
            if len(result.scenarios) >= limit or is_spent:
                return result
            wanted *= 4

    def result(
        self, found: Sequence[tuple[Draft | str, Source]], stats: Stats, cause: str = ""
    ) -> Result:
        """`found` has a draft or a reason for each of the candidates that `stats` ends with."""
        drafts = [(draft, source) for draft, source in found if isinstance(draft, Draft)]
        candidates = iter(self._candidates([draft for draft, _ in drafts]))
        made = [(one if isinstance(one, str) else next(candidates), at) for one, at in found]
        flow, tally = Flow(self.pipeline), Tally()
        for candidate, source in made:
            if isinstance(candidate, Candidate):
                flow.run(candidate, source, tally)
        reasons = Counter(reason for reason, _ in found if isinstance(reason, str))
        assembled = Stage("assemble", len(found), len(drafts), dict(reasons.most_common()))
        passed = tally.stats(self.pipeline, ReadLog(len(drafts)), Counter()).stages
        stages = (*stats.stages, assembled, *(s for s in passed if s.name not in _CUTTING))
        ranked = tuple(sorted(tally.scenarios, key=merit))
        result = Result(
            class_name=self.remote.name,
            method=self.signature,
            scenarios=ranked,
            stats=stats._replace(stages=stages),
            warnings=tuple(self._warnings(ranked)),
            cause=cause,
            explainer=partial(explain_candidates, self.pipeline, made),
        )
        # Only the JVM could try a remedy.
        rejections = tally.rejections(Counter())
        result = with_hints(result, rejections, {one.kind for one in rejections}, self.pipeline)
        if self.verify or any(one.elements is None and one.counted for one in ranked):
            return Verification(self.remote, None, self.pipeline.count).of(result, self.limit)
        return result.limited(self.limit)

    def _candidates(self, drafts: Sequence[Draft]) -> Iterator[Candidate]:
        written = [scenario_of(draft.sequence) for draft in drafts]
        package = drafts[0].package if drafts else ""
        target = self._target(package, [s for statements, _ in written for s in statements])
        for draft, (statements, members) in zip(drafts, written, strict=True):
            run = JvmRun(statements, members, draft.measures)
            yield Candidate(
                statements,
                target,
                "assemble",
                draft.padded,
                draft.trimmed,
                emptied=draft.emptied,
                run=run,
            )

    def _target(self, package: str, statements: Sequence[Statement]) -> Target:
        """Every class whose short name is free is imported: SBES takes a package for a variable."""
        site = self.remote.site(package)._replace(imports="all")
        printer = Printer(site)
        printer.type(Type("org.junit.Test"))
        for statement in statements:
            printer.statement(statement)
        placement = Placement(package, classes=site.classes | printer.names.imports)
        model = Model(self.remote.name, (), Shape(), (), (), placement=placement)
        return Target(parse_method(self.signature), model, Catalog())

    def _warnings(self, scenarios: Sequence[Scenario]) -> Iterator[str]:
        yield from jdk_warnings(scenarios)
        if any(one.elements is None and not one.counted for one in scenarios):
            yield f"Nothing counts the elements of a {self.remote.name}, so no bound applies."
        generated = [scenario for scenario in scenarios if not scenario.source.file]
        yield from sbes_warnings(self.signature.partition("(")[0], generated)
        if not generated and any(scenario.shares_name for scenario in scenarios):
            yield "As in the tests, earlier calls have the target's name. SBES leaves those out."


def _all_fail_on_jvm(result: Result) -> bool:
    """More of their kind would fail too. A pass may just be choosy."""
    last = result.stats.stages[-1]
    return last.name == "verify" and not last.left
