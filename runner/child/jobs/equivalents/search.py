"""Survey a class, and search for one target. The inner loops are in `java/esg/search`."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from runner.child import channel
from runner.child.bridge.export import Exporter, member_of
from runner.child.bridge.java import Deadline, Operation, State, Threw, TimeIsUp
from runner.child.bridge.jdk import JavaList, JavaString
from runner.child.bridge.members import written
from runner.child.bridge.searching import (
    Body,
    Case,
    Cases,
    Findings,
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


class _Surveyed(NamedTuple):
    """What all targets of a class share."""

    survey: Survey
    findings: Findings
    """The survey as the Java search reads it."""
    machine: Machine
    states: tuple[State, ...]
    """Those of the generated scenarios."""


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
    surveyed = _surveyed(class_name, frozenset(banned), is_static, settings)
    try:
        if isinstance(surveyed, str):
            result = SearchResult(refusal=surveyed)
        else:
            deadline = Deadline(min(settings.seconds, max(channel.seconds_left(), 1)))
            result, _ = _search(surveyed, target, settings, stored, deadline, channel.tell)
    except TimeIsUp:
        result = SearchResult()
    except Threw as error:
        result = SearchResult(refusal=_UNREPEATABLE.format(error.getMessage()))
    return result._replace(target=member_of(member.operation))


def survey_of(
    class_name: str, banned: frozenset[str], statics: bool, settings: SearchSettings
) -> Survey | None:
    """The one that `direct_bodies` goes by; `None` if there can be no search."""
    surveyed = _surveyed(class_name, banned, statics, settings)
    return None if isinstance(surveyed, str) else surveyed.survey


def direct_bodies(
    class_name: str, survey: Survey, target: str, settings: SearchSettings, deadline: Deadline
) -> list[Body]:
    """Those that do not restate the target.

    It is for another job in this JVM, whose `deadline` may be that of many targets.
    """
    subject = survey.subject
    surveyed = _surveyed(class_name, subject.banned, bool(subject.java.isStatic), settings)
    assert not isinstance(surveyed, str)
    try:
        result, bodies = _search(surveyed, target, settings, (), deadline, lambda _: None)
    except (TimeIsUp, Threw):
        return []
    pairs = zip(bodies, result.found, strict=True)
    return [body for body, found in pairs if not (found.roundabout or found.restates)]


@lru_cache(2)
def _surveyed(
    class_name: str, banned: frozenset[str], statics: bool, settings: SearchSettings
) -> _Surveyed | str:
    """Or else why there can be no search, which is empty if time is up."""
    try:
        subject = Subject(class_name, banned, statics)
        survey = Survey(subject, _seed(settings), Deadline(channel.seconds_left() + _GRACE))
        if survey.is_cut_short:
            return ""
        is_graph_complete = survey.is_graph_complete()
        findings = Findings(
            subject.java,
            survey.arguments,
            survey.observers,
            survey.further,
            JavaList(survey.states),
            JavaList(survey.hard.tiny),
            JavaList(survey.hard.full),
            survey.has_hidden_state(),
            is_graph_complete,
        )
        states = scenarios.states(survey, settings.sizes, settings.distinct, _seed(settings))
        return _Surveyed(survey, findings, Machine(findings), states)
    except NoObject:
        return NO_OBJECT
    except TimeIsUp:
        return ""
    except Threw as error:
        return _UNREPEATABLE.format(error.getMessage())


def _search(
    surveyed: _Surveyed,
    signature: str,
    settings: SearchSettings,
    stored: Sequence[SuiteTest],
    deadline: Deadline,
    tell: Callable[[int], None],
) -> tuple[SearchResult, list[Body]]:
    """The result, and the body of each that it has found."""
    survey, findings = surveyed.survey, surveyed.findings
    target = survey.subject.methods[signature].operation
    if (type := survey.arguments.obstacle(target)) is not None:
        return SearchResult(refusal=f"no argument of the type {written(type)} can be built"), []
    if target.isRandom:
        return SearchResult(refusal="it acts at random"), []
    cases = Cases(findings, target, _seed(settings), deadline)
    if target.obstacle is not None:
        return SearchResult(refusal=f"it {target.obstacle}"), []
    if trials := scenarios.replayed(survey.subject, target, stored):
        leading = scenarios.stored(trials, cases)
    else:
        leading = scenarios.generated(survey, surveyed.states, target, cases, _seed(settings))
    if cases.blocksTooOften():
        return SearchResult(refusal="it blocks in too many states"), []
    if not leading:
        where = "stored scenario" if trials else "state that was tried"
        return SearchResult(refusal=f"it returns normally in no {where}"), []
    if (returning := len(cases.returning)) < min(_FEWEST_CASES, len(cases.throwing)):
        return SearchResult(
            refusal=f"it returns normally in only {returning} of the states tried, too few to "
            "trust a result"
        ), []
    run = Search(surveyed.machine, cases, JavaList(leading))
    while run.searched() < settings.max_calls and run.deepen():
        tell(int(run.searched()) + 1)
    roundabout = Roundabout(cases)
    found = _found(Exporter(survey.subject.makers), run.found, target, roundabout, leading[0])
    result = SearchResult(
        found=tuple(one for one, _ in found),
        states=returning,
        candidates=int(run.candidates()),
        refuted=int(run.refuted()),
        searched=int(run.searched()),
    )
    return result, [body for _, body in found]


def _found(
    exporter: Exporter,
    marks: Mapping[Body, JavaString],
    target: Operation,
    roundabout: Roundabout,
    example: Case,
) -> list[tuple[Found, Body]]:
    """The plainest first. `marks` has what each body does where the target throws."""
    exported = {body: exporter.equivalent(body) for body in marks}

    def plainness(body: Body) -> tuple[object, ...]:
        calls, returns = exported[body].calls, exported[body].returns
        changes = sum(call.member.mutates for call in calls)
        is_other = all(call.member.name != target.name() for call in calls)
        length = sum(map(_length, (*calls, returns)))
        return len(calls), bool(body.casts()), changes, is_other, length

    found = []
    for body in sorted(exported, key=plainness):
        restates = bool(Restatements.test(body, target, example))
        is_roundabout = bool(roundabout.test(body))
        found.append((Found(exported[body], is_roundabout, str(marks[body]), restates), body))
    return found


def _length(value: sequence.Value | None) -> int:
    """About that of its text."""
    own = 20 if isinstance(value, sequence.Items) else 3
    name = value.member.name if isinstance(value, sequence.Call) else ""
    return own + len(name) + sum(map(_length, sequence.parts_of(value)))


def _seed(settings: SearchSettings) -> int:
    return settings.seed % 2**63
