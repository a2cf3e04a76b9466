"""What the search takes from a suite: trials, objects and values."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial

from grammars.tree import Literal
from runner.child.bridge.java import Constants, Deadline, Operation
from runner.child.bridge.loading import is_of_the_jdk
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import Trial
from runner.child.bridge.values import boxed
from runner.child.making.ways import attach_pool
from runner.child.replay.lookup import Lookup
from runner.child.replay.moves import Moves, Unwritable
from runner.child.replay.objects import Heap
from runner.child.replay.origins import After, Call, Items, Origin, history
from runner.child.replay.statements import Replay, Replayed
from runner.protocol.suites import Suite, SuiteReport

_NO_CALL = "makes no call of a target that a written test can repeat"
_LOST_CALL = "has a call that gives no test, such as a costly one"
_MOST_OFFERED = 20
"""Of the objects of one class."""


@dataclass
class SuiteTrial:
    target: Operation
    trial: Trial
    asked: list[str] | None
    """What the suite asserts of its result, as `Known.add` takes that; `None` if nothing at all."""
    is_used: bool = False
    """Whether the search has played it to its end."""


class SuiteTrials:
    """Replays the suite, once for all that is asked of it."""

    def __init__(self, subject: Subject, suite: Suite, deadline: Deadline) -> None:
        if not is_of_the_jdk(subject.java_class):
            attach_pool(subject)  # For what stands in for an argument that is not known.
        heap = Heap(subject)
        self._runs: list[tuple[str, list[Replayed]]] = []
        self._objects: dict[Call | After, None] = {}
        self._trials: dict[Call, SuiteTrial] = {}
        lookup = cache(partial(Lookup, subject))
        for test in suite.tests:
            if deadline.hasPassed():
                self._runs.append((test.name, [Replayed([], 0, [], "came after time was up", "")]))
                continue
            runs = []
            for body in test.runs:
                runs.append(Replay(subject, heap, lookup(test.scope)).run(body))
                origins = (held.origin for held in heap.objects)
                self._objects |= {one: None for one in origins if isinstance(one, Call | After)}
            self._runs.append((test.name, runs))
        # A test of what a stale one does would pin what may be a fault.
        self._holding = [run for _, runs in self._runs if not _failure(runs) for run in runs]
        self._calls = dict.fromkeys(call for run in self._holding for call in run.calls)
        self._constants = dict.fromkeys(_constants_in(self._calls))
        self._moves = cache(lambda subject: Moves(subject, self._constants))

    def offer(self, subject: Subject) -> None:
        """Let the search draw on the suite's values and objects."""
        if (pool := subject.arguments.pool) is None:
            return
        for literal in self._constants:
            Constants.OWN.add(boxed(literal))
        by_class: dict[object, list[Call | After]] = defaultdict(list)
        for origin in self._objects:
            if isinstance(source := history(origin)[0], Call):
                by_class[source.callee.result].append(origin)
        for origins in by_class.values():
            for origin in origins[:: 1 + len(origins) // _MOST_OFFERED]:
                with suppress(Unwritable):
                    pool.offer(self._moves(subject).made(origin))

    def trials(self, subject: Subject, targets: Iterable[Operation]) -> list[SuiteTrial]:
        """One for each different call of a target: the checked ones first, and the short ones."""
        moves, wanted, found = self._moves(subject), {one: one for one in targets}, []
        asked = _asked_of_results(self._holding)
        for call in sorted(self._calls, key=lambda call: (call not in asked, call.size)):
            with suppress(Unwritable):
                trial = moves.trial(call)
                if target := wanted.get(trial.call().operation()):
                    self._trials[call] = SuiteTrial(target, trial, asked.get(call))
                    found.append(self._trials[call])
        return found

    def use(self) -> SuiteReport:
        """After the search."""
        used, in_part, left_out, stale = 0, Counter[str](), Counter[str](), {}
        for name, runs in self._runs:
            gap = next((run.gap for run in runs if run.gap), "")
            calls = [call for run in runs for call in run.calls if call in self._trials]
            # A further call on a result is no loss: that result is asserted anyway.
            if any(call.is_on_subject and not self._trials[call].is_used for call in calls):
                gap = gap or _LOST_CALL
            if failure := _failure(runs):
                stale[name] = failure
                left_out["it no longer holds"] += 1
            elif any(self._trials[call].is_used for call in calls):
                used += 1
                in_part.update([f"it {gap}"] if gap else [])
            else:
                left_out[f"it {gap or _NO_CALL}"] += 1
        counts = dict(left_out.most_common()), dict(in_part.most_common())
        return SuiteReport(len(self._runs), used, *counts, stale)


def _asked_of_results(runs: list[Replayed]) -> dict[Call, list[str]]:
    """For each call that an assertion follows."""
    asked = {call: list[str]() for run in runs for call in run.calls[: run.checked]}
    for call in {call for run in runs for call in run.compared}.intersection(asked):
        asked[call].append("equals")
        names = []
        while call.on is not None and isinstance(source := history(call.on)[0], Call):
            names.append(call.callee.name)
            asked.get(source, []).extend(names)
            call = source
    return asked


def _failure(runs: list[Replayed]) -> str:
    return next((run.failure for run in runs if run.failure), "")


def _constants_in(origins: Iterable[Origin]) -> Iterator[Literal]:
    for origin in origins:
        if isinstance(origin, Literal):
            yield origin
        elif isinstance(origin, Call | Items):
            parts = origin.arguments if isinstance(origin, Call) else origin.cells
            yield from _constants_in(one for one in parts if not isinstance(one, Call))
