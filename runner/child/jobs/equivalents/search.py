"""Survey a class, and search for one target. The inner loops are in `java/esg/search`."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

from runner.child import channel
from runner.child.bridge.export import Exporter, member_of
from runner.child.bridge.java import Deadline, Operation, Threw, TimeIsUp
from runner.child.bridge.jdk import JavaList, JavaString
from runner.child.bridge.members import written
from runner.child.bridge.searching import (
    Body,
    Case,
    Cases,
    Machine,
    Restatements,
    Roundabout,
    Search,
)
from runner.child.bridge.subject import Subject, subject_named
from runner.child.jobs.equivalents import scenarios
from runner.child.making.survey.survey import NoObject, Survey
from runner.protocol import sequence
from runner.protocol.equivalents import Found, SearchResult, SearchSettings
from runner.protocol.messages import NO_OBJECT
from runner.protocol.suites import SuiteTest

_FEWEST_CASES = 20
_GRACE = 2.5
"""Nothing can be found without the states, so they may take a little of the overrun."""
_UNREPEATABLE = "its states cannot be built again: calls that had returned threw {}"


class _Refused(Exception):
    """Why there can be no search."""


def search(
    class_name: str,
    target: str,
    settings: SearchSettings,
    stored: Sequence[SuiteTest],
    banned: dict[str, str],
) -> SearchResult:
    """Without `stored` scenarios to replay, it makes its own. It tells each length it finishes."""
    is_static = target in subject_named(class_name, frozenset(banned)).statics
    member = subject_named(class_name, frozenset(banned), is_static).methods.get(target)
    if member is None:
        return SearchResult(refusal=f"it {banned.get(target, 'is not in this JDK')}")
    if member.is_of_object:
        return SearchResult(refusal="it is Object's own")
    if not member.operation.isCallable:
        return SearchResult(refusal="a body could not name the type of one of its parameters")
    searcher = searcher_for(class_name, frozenset(banned), is_static, settings)
    unsearched = SearchResult(member_of(member.operation))
    if isinstance(searcher, str):
        return unsearched._replace(refusal=searcher)
    deadline = Deadline(min(settings.seconds, max(channel.seconds_left(), 1)))
    try:
        return searcher.search(target, deadline, stored, channel.tell)[0]
    except TimeIsUp:
        return unsearched
    except Threw as error:
        return unsearched._replace(refusal=_UNREPEATABLE.format(error.getMessage()))
    except _Refused as refused:
        return unsearched._replace(refusal=str(refused))


class Searcher:
    """Has what all targets of a class share."""

    def __init__(self, subject: Subject, settings: SearchSettings) -> None:
        self._max_calls, self._seed = settings.max_calls, settings.seed % 2**63
        self.survey = survey = Survey(
            subject, self._seed, Deadline(channel.seconds_left() + _GRACE)
        )
        if survey.is_cut_short:
            raise TimeIsUp
        self._findings = survey.findings()
        self._machine = Machine(self._findings)
        self._states = scenarios.states(survey, settings.sizes, settings.distinct, self._seed)

    def direct_bodies(self, signature: str, deadline: Deadline) -> list[Body]:
        """Those that do not restate the target."""
        try:
            return self.search(signature, deadline)[1]
        except (TimeIsUp, Threw, _Refused):
            return []

    def search(
        self,
        signature: str,
        deadline: Deadline,
        stored: Sequence[SuiteTest] = (),
        tell: Callable[[int], None] = lambda _: None,
    ) -> tuple[SearchResult, list[Body]]:
        """The result, and the bodies in it that are direct and do not restate the target."""
        subject = self.survey.subject
        target = subject.methods[signature].operation
        cases, leading = self._cases(target, stored, deadline)
        run = Search(self._machine, cases, JavaList(leading))
        while run.searched() < self._max_calls and run.deepen():
            tell(int(run.searched()) + 1)
        found = _found(Exporter(), run.found, target, Roundabout(cases), leading[0])
        result = SearchResult(
            member_of(target),
            found=tuple(found.values()),
            states=len(cases.returning),
            candidates=int(run.candidates()),
            refuted=int(run.refuted()),
            searched=int(run.searched()),
        )
        return result, [body for body, one in found.items() if not (one.roundabout or one.restates)]

    def _cases(
        self, target: Operation, stored: Sequence[SuiteTest], deadline: Deadline
    ) -> tuple[Cases, list[Case]]:
        """All of them, and the few that the search starts from."""
        survey = self.survey
        if (type := survey.arguments.obstacle(target)) is not None:
            raise _Refused(f"no argument of the type {written(type)} can be built")
        if target.isRandom:
            raise _Refused("it acts at random")
        cases = Cases(self._findings, target, self._seed, deadline)
        if target.obstacle is not None:
            raise _Refused(f"it {target.obstacle}")
        if trials := scenarios.replayed(survey.subject, target, stored):
            leading = scenarios.stored(trials, cases)
        else:
            leading = scenarios.generated(survey, self._states, target, cases, self._seed)
        if cases.blocksTooOften():
            raise _Refused("it blocks in too many states")
        if not leading:
            where = "stored scenario" if trials else "state that was tried"
            raise _Refused(f"it returns normally in no {where}")
        if (returning := len(cases.returning)) < min(_FEWEST_CASES, len(cases.throwing)):
            few = f"only {returning} of the states tried, too few to trust a result"
            raise _Refused(f"it returns normally in {few}")
        if untried := survey.untried_setter():
            cause = f"{untried.signature} could not be tried"
            if survey.lacks_elements:
                raise _Refused(f"its objects could not be filled, since {cause}")
            if cases.isConstant():
                raise _Refused(f"it does the same in every state that was built, and {cause}")
        return cases, leading


@lru_cache(2)
def searcher_for(
    class_name: str, banned: frozenset[str], statics: bool, settings: SearchSettings
) -> Searcher | str:
    """Or else why there can be no search, which is empty if time is up."""
    try:
        return Searcher(Subject(class_name, banned, statics), settings)
    except NoObject:
        return NO_OBJECT
    except TimeIsUp:
        return ""
    except Threw as error:
        return _UNREPEATABLE.format(error.getMessage())


def _found(
    exporter: Exporter,
    marks: Mapping[Body, JavaString],
    target: Operation,
    roundabout: Roundabout,
    example: Case,
) -> dict[Body, Found]:
    """The plainest first. `marks` has what each body does where the target throws."""
    exported = {body: exporter.equivalent(body) for body in marks}

    def plainness(body: Body) -> tuple[object, ...]:
        calls, returns = exported[body].calls, exported[body].returns
        changes = sum(call.member.mutates for call in calls)
        is_other = all(call.member.name != target.name() for call in calls)
        length = sum(map(_length, (*calls, returns)))
        return len(calls), bool(body.casts()), changes, is_other, length

    found = {}
    for body in sorted(exported, key=plainness):
        restates = bool(Restatements.test(body, target, example))
        is_roundabout = bool(roundabout.test(body))
        found[body] = Found(exported[body], is_roundabout, str(marks[body]), restates)
    return found


def _length(value: sequence.Value | None) -> int:
    """About that of its text."""
    own = 20 if isinstance(value, sequence.Items) else 3
    name = value.member.name if isinstance(value, sequence.Call) else ""
    return own + len(name) + sum(map(_length, sequence.parts_of(value)))
