"""Scenarios that the JVM assembles: for a static target, or a receiver that no model describes.

The passes rest on a model, so these scenarios meet none of them. The child writes each as the
contract asks, and it is then verified as any other is.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from grammars.syntax.printer import Printer
from normalizer.jvm.verification import Verification
from normalizer.pipeline.building import Pipeline
from normalizer.pipeline.normalizer import merit
from normalizer.pipeline.warnings import sbes_warnings
from normalizer.results.result import Result
from normalizer.results.scenario import Scenario, Source, jdk_warnings
from normalizer.results.stats import Stage, Stats
from passes.dedup import DUPLICATE, content_id
from passes.for_sbes import ForSbes
from passes.registry import BUILT_IN
from runner.parent.remote_class import RemoteClass
from runner.protocol.messages import AssemblyRequest, Draft

_GENERATED = Source("", "", 0)
_SPARE = 2
"""Drafts beyond the limit, in case javac refuses one."""
_TOP_LEVEL = re.compile(r"((?:[a-z_]\w*\.)+)([A-Z][\w$]*)(.*)")


@dataclass(frozen=True)
class Assembly:
    remote: RemoteClass
    signature: str
    pipeline: Pipeline
    limit: int | None
    verify: bool = True

    @property
    def request(self) -> AssemblyRequest:
        bounds = self.pipeline.bounds
        return AssemblyRequest(self.signature, (bounds.min, bounds.max), ForSbes in self.pipeline)

    def generate(self, seed: int) -> Result:
        drafts, obstacle = self.remote.assemble(self.request, (self.limit or 1) + _SPARE, seed)
        found = [(draft, _GENERATED) for draft in drafts]
        return self.result(found, Stats(len(drafts), len(drafts), ()), obstacle)

    def result(
        self, found: Sequence[tuple[Draft | str, Source]], stats: Stats, cause: str = ""
    ) -> Result:
        """`found` has a draft or a reason for each of the candidates that `stats` ends with."""
        printer, reasons = _ImportingPrinter(self.remote.name), Counter[str]()
        scenarios: dict[str, Scenario] = {}
        for draft, source in found:
            if isinstance(draft, str):
                reasons[draft] += 1
            else:
                scenario = self._scenario(draft, source, printer)
                reasons[DUPLICATE.reason] += scenario.id in scenarios
                scenarios.setdefault(scenario.id, scenario)
        stage = Stage("assemble", len(found), len(scenarios), dict((+reasons).most_common()))
        ranked = tuple(sorted(scenarios.values(), key=merit))
        result = Result(
            class_name=self.remote.name,
            method=self.signature,
            scenarios=ranked,
            stats=stats._replace(stages=(*stats.stages, stage)),
            warnings=tuple(self._warnings(ranked)),
            cause=cause,
        )
        if self.verify:
            return Verification(self.remote, None, self.pipeline.count).of(result, self.limit)
        return result.limited(self.limit)

    def _scenario(self, draft: Draft, source: Source, printer: Printer) -> Scenario:
        printer.imports.clear()
        lines = tuple(map(printer.statement, draft.statements))
        fields: dict[str, Any] = {**draft._asdict(), "statements": lines}
        return Scenario(
            **fields,
            id=content_id(self.remote.name, lines),
            imports=tuple(sorted(printer.imports)),
            source=source,
        )

    def _warnings(self, scenarios: Sequence[Scenario]) -> Iterator[str]:
        yield from jdk_warnings(scenarios)
        generated = [scenario for scenario in scenarios if scenario.source == _GENERATED]
        yield from sbes_warnings(self.signature.partition("(")[0], generated)
        if not generated and any(scenario.shares_name for scenario in scenarios):
            yield "As in the tests, earlier calls have the target's name. SBES leaves those out."
        own = [item.name for item in self.pipeline.passes if type(item) not in BUILT_IN]
        if own and scenarios:
            yield f"Passes need a model of a receiver, so {', '.join(own)} did not run."


class _ImportingPrinter(Printer):
    """Imports every class whose simple name is free: SBES takes a package for a variable."""

    def __init__(self, subject: str) -> None:
        super().__init__(subject)
        self._owners = {subject.rpartition(".")[2]: subject, "Test": "org.junit.Test"}

    def _shorten(self, name: str) -> str:
        if name == self.subject or not (parts := _TOP_LEVEL.fullmatch(name)):
            return super()._shorten(name)
        package, simple, nested = parts.groups()
        if self._owners.setdefault(simple, package + simple) != package + simple:
            return name
        if package != "java.lang.":
            self.imports.add(package + simple)
        return simple + nested
