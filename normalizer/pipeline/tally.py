"""The account of one class's tests and candidates: every one ends in exactly one place."""

from collections import Counter
from dataclasses import dataclass, field

from normalizer.inputs.reading import ReadLog
from normalizer.pipeline.building import Pipeline
from normalizer.results.scenario import Scenario
from normalizer.results.stats import Stage, Stats
from passes.categorize import NO_TARGET_CALL, Categorize
from passes.core.contract import Kind, Rejection
from passes.dedup import Dedup


@dataclass
class Tally:
    """Counts by the index of the pass. The tallies of a run's files add up, in the files' order."""

    entered: int = 0
    untraced: Counter[Rejection] = field(default_factory=Counter)
    """The tests that entered, though they also call the method on no known object."""
    split: Counter[int] = field(default_factory=Counter)
    """How many more candidates and rejections a pass gave than it was given."""
    rejected: Counter[tuple[int, Rejection]] = field(default_factory=Counter)
    scenarios: list[Scenario] = field(default_factory=list)
    ids: set[str] = field(default_factory=set)
    curable: set[Kind] = field(default_factory=set)
    """The kinds of rejection whose remedy was tried on some candidate, and gave a scenario."""

    def keep(self, scenario: Scenario, pipeline: Pipeline) -> None:
        last = pipeline.passes[-1]
        if isinstance(last, Dedup) and (rejection := last.judge(scenario.id, self.ids)):
            self.rejected[len(pipeline.passes) - 1, rejection] += 1
        else:
            self.ids.add(scenario.id)
            self.scenarios.append(scenario)

    def add(self, later: "Tally", pipeline: Pipeline) -> None:
        self.entered += later.entered
        self.untraced += later.untraced
        self.split += later.split
        self.curable |= later.curable
        self.rejected += later.rejected
        for scenario in later.scenarios:
            self.keep(scenario, pipeline)

    def stats(self, pipeline: Pipeline, log: ReadLog, untraced: Counter[Rejection]) -> Stats:
        """The stages of a run over the tests in `log`, of which only `entered` met the passes.

        Of all, `untraced` call a method of the target's name on no known object.
        """
        tests, unparsed, untraced = log.tests, len(log.unparsed), untraced - self.untraced
        reasons = [Counter[str]() for _ in range(len(pipeline.passes) + 1)]
        reasons[0]["does not parse"] = unparsed
        first = pipeline.after_expansions[:1]
        is_sorted_out = bool(first) and isinstance(first[0], Categorize)
        skipped = reasons[pipeline.passes.index(first[0]) + 1 if is_sorted_out else 0]
        skipped[NO_TARGET_CALL.reason] = tests - unparsed - self.entered - untraced.total()
        skipped.update({rejection.reason: number for rejection, number in untraced.items()})
        for (index, rejection), number in self.rejected.items():
            reasons[index + 1][rejection.reason] += number
        stages, flow, candidates = [], tests, 0
        for index, name in enumerate(["read", *(item.name for item in pipeline.passes)]):
            left = flow + self.split[index - 1] - reasons[index].total()
            ranked = sorted((+reasons[index]).items(), key=lambda item: (-item[1], item[0]))
            stages.append(Stage(name, flow, left, dict(ranked)))
            candidates = left if name in ("read", "truncate") else candidates
            flow = left
        return Stats(tests, candidates, tuple(stages))

    def rejections(self, untraced: Counter[Rejection]) -> Counter[Rejection]:
        """Those of all passes, and of the `untraced` tests that met none."""
        counts = untraced - self.untraced
        for (_, rejection), number in self.rejected.items():
            counts[rejection] += number
        return counts
