"""What a run gives back."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from grammars.errors import EsgError
from normalizer.results.explanation import Explanation
from normalizer.results.java import java_text
from normalizer.results.json_text import json_text, scenario_fields, stats_fields
from normalizer.results.scenario import JdkWarning, Scenario, jdk_warnings
from normalizer.results.stats import Stage, Stats
from passes.categorize import NO_TARGET_CALL
from passes.core.contract import Kind, Rejection


@dataclass(frozen=True)
class Result:
    """The scenarios of a run, best first, and the account of all that gave none."""

    class_name: str | None
    method: str
    scenarios: tuple[Scenario, ...]
    stats: Stats
    warnings: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()
    """What the user can do to get more scenarios."""
    cause: str = field(default="", repr=False)
    dropped: Mapping[str, tuple[str, str]] = field(default_factory=dict, repr=False)
    explainer: Callable[[str, Result], list[Explanation]] | None = field(
        default=None, repr=False, compare=False
    )
    class_source: str | None = None
    """The file that the class's declarations were read from."""
    rejections: frozenset[Rejection] = field(default=frozenset(), repr=False)
    """Those that the passes gave. `stats` counts them by their reasons."""
    remedies: tuple[str, ...] = field(default=(), repr=False)
    """The options and commands that `hints` name."""
    run_hints: tuple[str, ...] = field(default=(), repr=False)
    """Hints about the options, which are the same for all targets of a run."""

    @property
    def reason(self) -> str | None:
        """The main reason why there is no scenario; `None` if there is one."""
        if self.scenarios or self.cause:
            return self.cause or None
        rejected: Counter[str] = Counter()
        # What happened to candidates says more than how many tests were beside the point.
        for stage in reversed(self.stats.stages):
            if rejected and stage.name in ("read", "categorize"):
                break
            rejected.update(stage.rejected)
        surplus = {r.reason for r in (*self.rejections, NO_TARGET_CALL) if r.kind is Kind.SURPLUS}
        ranked = sorted(rejected, key=lambda reason: (reason in surplus, -rejected[reason]))
        return ranked[0] if ranked else "no tests"

    @property
    def histogram(self) -> dict[int, int]:
        """The number of scenarios for each element count."""
        sizes = Counter(s.elements for s in self.scenarios if s.elements is not None)
        return dict(sorted(sizes.items()))

    def filtered(self, stage: str, reasons: Sequence[str | None]) -> Result:
        """This result after one more stage, which rejects each scenario that has a reason."""
        pairs = list(zip(self.scenarios, reasons, strict=True))
        kept = tuple(scenario for scenario, reason in pairs if reason is None)
        rejected = dict(Counter(filter(None, reasons)).most_common())
        stages = (*self.stats.stages, Stage(stage, len(pairs), len(kept), rejected))
        dropped = {**self.dropped, **{s.id: (stage, reason) for s, reason in pairs if reason}}
        stats = self.stats._replace(stages=stages)
        warnings = (*without_jdk_warnings(self), *jdk_warnings(kept))
        return replace(self, scenarios=kept, stats=stats, dropped=dropped, warnings=warnings)

    def limited(self, limit: int | None) -> Result:
        """This result with only its best `limit` scenarios."""
        if limit is None or len(self.scenarios) <= limit:
            return self
        surplus = [f"not among the best {limit}"] * (len(self.scenarios) - limit)
        return self.filtered("limit", [*[None] * limit, *surplus])

    def with_warnings(self, warnings: Sequence[str]) -> Result:
        return replace(self, warnings=(*self.warnings, *warnings))

    def to_java(self, name: str = "Scenarios") -> str:
        """One JUnit 4 class called `name`, with a test method for each scenario."""
        return java_text(name, self.class_name or "", self.method, self.scenarios)

    def to_json(self) -> str:
        return json_text(
            {
                "class": self.class_name,
                "method": self.method,
                "scenarios": [scenario_fields(scenario) for scenario in self.scenarios],
                "stats": {
                    **stats_fields(self.stats, len(self.scenarios)),
                    "elements": self.histogram,
                },
                "warnings": self.warnings,
            }
        )

    def explain(self, test: str) -> list[Explanation]:
        """What each pass did to the tests called `test`, or `File.test`."""
        if self.explainer is None:
            raise EsgError("Only a result of normalize or generate can explain a test.")
        return self.explainer(test, self)


def without_jdk_warnings(result: Result) -> list[str]:
    """Its other warnings. Those count its scenarios, and so hold for no other set of them."""
    return [warning for warning in result.warnings if not isinstance(warning, JdkWarning)]
