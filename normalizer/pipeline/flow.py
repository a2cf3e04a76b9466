"""Take one test through the passes."""

import sys
from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import pairwise

from normalizer.pipeline.building import Pipeline
from normalizer.pipeline.forecast import merged_size, start_of_forecast
from normalizer.pipeline.hints import REMEDIES
from normalizer.pipeline.plugins import describe
from normalizer.pipeline.scenarios import scenario_of
from normalizer.pipeline.tally import Tally
from normalizer.results.outcome import PassError
from normalizer.results.scenario import Scenario, Source
from passes.canonicalize import Canonicalize
from passes.core.candidate import Candidate, Target, Unfit
from passes.core.contract import Kind, Pass, Rejection
from passes.core.validity import fault_in
from passes.merge import Merge, PruningMerge
from passes.prune import Prune
from passes.registry import BUILT_IN, DEFAULT

_ROUTINE_NAMES = (*DEFAULT.split(","), "slice", "trim", "pad", "diversify")
_ROUTINE = {PruningMerge, *(kind for kind in BUILT_IN if kind.name in _ROUTINE_NAMES)}
_MOST_REMEMBERED = 40_000
_LONGEST_REMEMBERED = 150

_Fate = tuple[int, Scenario | list[Candidate | Rejection]]
"""The index of the pass at which a candidate's straight way ends, and what it ends in."""


class _Fault(Exception):
    def __init__(self, culprit: Pass, what: str) -> None:
        self.culprit, self.what = culprit, what


class Flow:
    """Runs candidates through a pipeline.

    The output of a pass that is not routine is checked at once. Routine passes are checked
    together, where a scenario is made, and one by one only to find a culprit. With `strict`, every
    pass is checked at once, and also run again on its own output. With `is_watched`, the
    output of each pass is shown, so none may do the work of the next.
    """

    def __init__(self, pipeline: Pipeline, strict: bool = False, is_watched: bool = False) -> None:
        self.pipeline, self.strict, self.checks_each = pipeline, strict, strict
        self.passes = list(pipeline.passes)
        for index, pair in enumerate(pairwise(map(type, pipeline.passes))):
            if pair == (Merge, Prune) and not (strict or is_watched):
                self.passes[index] = PruningMerge()
        self.count = pipeline.count
        self.counted_at = pipeline.passes.index(self.count) if self.count else len(pipeline.passes)
        self.forecast_at = start_of_forecast(self.passes[: self.counted_at + 1])
        self.cut_at = len(pipeline.passes) - len(pipeline.after_expansions)
        self.fates: dict[Hashable, list[_Fate]] = {}
        """Most tests reduce to a candidate that an earlier one did, and so share its fate.

        A slot is empty until the fate is known. That spares hashing the statements a second time.
        """
        self.curable: dict[Target, set[Kind]] = defaultdict(set)

    def run(self, test: Candidate, source: Source, tally: Tally) -> None:
        """Enter in `tally` what becomes of `test`."""
        tally.entered += 1
        try:
            self._follow(test, 0, source, tally)
        except _Fault as fault:
            raise PassError(
                f"The pass '{fault.culprit.name}' failed on {source.test} "
                f"({source.file}:{source.line}): {fault.what}. Mend the pass, or leave it out."
            ) from None
        tally.curable |= self.curable[test.target]

    def _follow(self, candidate: Candidate, start: int, source: Source, tally: Tally) -> None:
        index, ending = self._go_straight(candidate, start, source)
        if isinstance(ending, Scenario):
            tally.keep(ending._replace(source=source), self.pipeline)
            return
        tally.split[index] += len(ending) - 1
        for outcome in ending:
            if isinstance(outcome, Rejection):
                tally.rejected[index, outcome] += 1
            else:
                self._follow(outcome, index + 1, source, tally)

    def _go_straight(self, candidate: Candidate, start: int, source: Source) -> _Fate:
        """Follow a candidate until it is a scenario, is rejected or is split."""
        first, previous, fate = candidate, None, None
        slots: list[list[_Fate]] = []
        for index in range(start, len(self.pipeline.passes)):
            # Whole tests all differ, but what is cut or reduced from them repeats.
            is_part = candidate is not previous and (start > self.cut_at or candidate.reduction)
            if is_part and len(candidate.statements) <= _LONGEST_REMEMBERED:
                slots.append(self.fates.setdefault((index, *candidate.key), []))
                if slots[-1]:
                    [fate] = slots[-1]
                    break
            if index == self.forecast_at and (rejection := self._forecast(candidate)):
                fate = self.counted_at, [rejection]
                break
            outcomes = self.apply(index, candidate)
            if len(outcomes) > 1 or isinstance(outcomes[0], Rejection):
                if index == self.counted_at:
                    self._try_remedy(candidate, outcomes[0])
                fate = index, outcomes
                break
            previous, candidate = candidate, outcomes[0]
        if fate is None:
            if not self.checks_each and fault_in(candidate, first):
                self.checks_each = True
                return self._go_straight(first, start, source)
            fate = len(self.pipeline.passes), scenario_of(candidate, source)
        if len(self.fates) > _MOST_REMEMBERED:
            self.fates.clear()
        for slot in slots:
            slot[:] = [fate]
        return fate

    def _forecast(self, candidate: Candidate) -> Rejection | None:
        """Only once its remedy is known to help, since that is tried on what the passes write."""
        curable = self.curable[candidate.target]
        size = merged_size(candidate) if curable else None
        rejection = self.count.out_of_bounds(size) if self.count and size is not None else None
        return rejection if rejection and rejection.kind in curable else None

    def _try_remedy(self, candidate: Candidate, outcome: Candidate | Rejection) -> None:
        """See whether `--pad` or `--trim` would give a scenario, until that is seen once."""
        curable = self.curable[candidate.target]
        if not (self.count and isinstance(outcome, Rejection)) or outcome.kind in curable:
            return
        remedy = REMEDIES.get(outcome.kind)
        if remedy is None or remedy.cure in self.pipeline:
            return
        cure = remedy.cure(self.count.min, self.count.max)
        for item in (cure, self.count, Canonicalize()):
            [changed] = _outcomes(item, candidate)
            if isinstance(changed, Rejection):
                return
            candidate = changed
        curable.add(outcome.kind)

    def apply(self, index: int, candidate: Candidate) -> list[Candidate | Rejection]:
        """What the pass at `index` makes of `candidate`."""
        item = self.passes[index]
        outcomes = _outcomes(item, candidate)
        if type(item) in _ROUTINE and not self.checks_each:
            return outcomes
        for at, outcome in enumerate(outcomes):
            if isinstance(outcome, Candidate) and outcome is not candidate:
                self._check(item, outcome, candidate)
                if self.count and index > self.counted_at:  # It may have changed the contents.
                    outcomes[at] = _outcomes(self.count, outcome)[0]
        return outcomes

    def _check(self, item: Pass, output: Candidate, given: Candidate) -> None:
        if fault := fault_in(output, given):
            raise _Fault(item, f"its output is not valid: it has {fault}")
        if self.strict and not item.not_idempotent and _outcomes(item, output) != [output]:
            raise _Fault(
                item,
                "it is not idempotent: run on its own output, it changes or rejects it. If that is "
                'meant, say why in the class, with not_idempotent = "..."',
            )


def _outcomes(item: Pass, candidate: Candidate) -> list[Candidate | Rejection]:
    try:
        outcome = item.apply(candidate)
        if isinstance(outcome, (Candidate, Rejection)):
            return [outcome]
        outcomes = list(outcome) if isinstance(outcome, Iterable) else [outcome]
    except Unfit as unfit:
        return [Rejection(str(unfit))]
    except (Exception, SystemExit) as error:
        file = getattr(sys.modules.get(type(item).__module__), "__file__", None)
        raise _Fault(item, f"it raised {describe(error, file)}") from None
    if not outcomes:
        raise _Fault(item, "it returned nothing; to drop a candidate, return a Rejection")
    for one in outcomes:
        if not isinstance(one, (Candidate, Rejection)):
            raise _Fault(item, f"it returned {one!r:.60}, not a Candidate or a Rejection")
    return outcomes
