"""What a run gives back."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

from grammars.errors import EsgError

if TYPE_CHECKING:
    from normalizer.explaining import Explanation


class Source(NamedTuple):
    """The test that a scenario came from."""

    file: str
    test: str
    line: int


class Scenario(NamedTuple):
    """A few lines of Java that fill one container and end in the target call."""

    id: str
    statements: tuple[str, ...]
    imports: tuple[str, ...]
    receiver: str
    """The name of the variable that the target is called on."""
    elements: int | None
    """The count just before the target call. It can be unknown only in a pipeline without count."""
    distinct: float
    """The share of the elements that differ from each other."""
    padded: bool
    shares_name: bool
    """Whether an earlier call has the target's name, because nothing else can add an element."""
    source: Source


class Stage(NamedTuple):
    """How many tests or candidates entered and left one pass, and why the others went."""

    name: str
    entered: int
    left: int
    rejected: Mapping[str, int]


class Stats(NamedTuple):
    """The counts of a run. What leaves one stage enters the next."""

    tests: int
    candidates: int
    stages: tuple[Stage, ...]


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
        ranked = sorted(
            rejected, key=lambda reason: (reason == "no target call", -rejected[reason])
        )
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
        return replace(self, scenarios=kept, stats=stats, dropped=dropped)

    def limited(self, limit: int | None) -> Result:
        """This result with only its best `limit` scenarios."""
        if limit is None or len(self.scenarios) <= limit:
            return self
        surplus = [f"not among the best {limit}"] * (len(self.scenarios) - limit)
        return self.filtered("limit", [*[None] * limit, *surplus])

    def to_java(self, name: str = "Scenarios") -> str:
        """One JUnit 4 class called `name`, with a test method for each scenario."""
        from normalizer.formats import java_text

        return java_text(self, name)

    def to_json(self) -> str:
        from normalizer.formats import result_json

        return result_json(self)

    def explain(self, test: str) -> list[Explanation]:
        """What each pass did to the tests called `test`, or `File.test`."""
        if self.explainer is None:
            raise EsgError("Only a result of normalize can explain a test.")
        return self.explainer(test, self)
