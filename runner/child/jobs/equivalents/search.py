"""Survey a class, and search for one target. The inner loops are in `java/esg/search`."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from jpype import JClass

from runner.child import channel
from runner.child.bridge.java import JavaList, Operation, State, Threw
from runner.child.bridge.members import written
from runner.child.bridge.subject import Subject, subject_named
from runner.child.jobs.equivalents import scenarios
from runner.child.jobs.equivalents.bodies import BodyPrinter, heading
from runner.child.making.survey.survey import NoObject, Survey
from runner.protocol.messages import NO_OBJECT
from runner.protocol.sequences import SURVEY_SECONDS, Found, Script, SearchResult, SearchSettings

_Deadline, _TimeIsUp = JClass("esg.states.Deadline"), JClass("esg.states.Deadline$Passed")
_Cases, _Machine = JClass("esg.search.Cases"), JClass("esg.search.Machine")
_Refusal, _Roundabout = JClass("esg.search.Refusal"), JClass("esg.search.Roundabout")
_Search, _Findings = JClass("esg.search.Search"), JClass("esg.search.Survey")

_FEWEST_CASES = 20
_UNREPEATABLE = "its states cannot be built again: calls that had returned threw {}"


class _Surveyed(NamedTuple):
    """What all targets of a class share."""

    survey: Survey
    findings: Any
    """The survey as the Java search reads it."""
    machine: Any
    states: tuple[State, ...]
    """Those of the generated scenarios."""


def search(
    class_name: str,
    target: str,
    settings: SearchSettings,
    scripts: tuple[Script, ...],
    banned: dict[str, str],
) -> SearchResult:
    """If it can play none of `scripts`, it makes its own. It tells each length that it finishes."""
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
            deadline = _Deadline(settings.seconds)
            result, _ = _search(surveyed, target, settings, scripts, deadline, channel.tell)
    except _TimeIsUp:
        result = SearchResult()
    except _Refusal as error:
        result = SearchResult(refusal=str(error.getMessage()))
    except Threw as error:
        result = SearchResult(refusal=_UNREPEATABLE.format(error.getMessage()))
    return result._replace(heading=heading(member.operation))


def survey_of(
    class_name: str, banned: frozenset[str], statics: bool, settings: SearchSettings
) -> Survey | None:
    """The one that `direct_bodies` goes by; `None` if there can be no search."""
    surveyed = _surveyed(class_name, banned, statics, settings)
    return None if isinstance(surveyed, str) else surveyed.survey


def direct_bodies(
    class_name: str, survey: Survey, target: str, settings: SearchSettings, deadline: Any
) -> list[Any]:
    """For another job in this JVM, whose `deadline` may be that of many targets."""
    subject = survey.subject
    surveyed = _surveyed(class_name, subject.banned, bool(subject.java.isStatic), settings)
    assert not isinstance(surveyed, str)
    try:
        result, bodies = _search(surveyed, target, settings, (), deadline, lambda _: None)
    except (_TimeIsUp, _Refusal, Threw):
        return []
    return [body for body, found in zip(bodies, result.found, strict=True) if not found.roundabout]


@lru_cache(2)
def _surveyed(
    class_name: str, banned: frozenset[str], statics: bool, settings: SearchSettings
) -> _Surveyed | str:
    """Or else why there can be no search."""
    try:
        subject = Subject(class_name, banned, statics)
        survey = Survey(subject, _seed(settings), _Deadline(SURVEY_SECONDS))
        is_graph_complete = survey.is_graph_complete()
        findings = _Findings(
            *(survey.subject.java, survey.arguments, survey.observers, survey.further),
            *map(JavaList, (survey.states, survey.hard.tiny, survey.hard.full)),
            *(survey.has_hidden_state(), is_graph_complete),
        )
        states = scenarios.states(survey, settings.sizes, settings.distinct, _seed(settings))
        return _Surveyed(survey, findings, _Machine(findings), states)
    except NoObject:
        return NO_OBJECT
    except _TimeIsUp:
        return f"its class is too slow: building its states took more than {SURVEY_SECONDS:.0f} s"
    except Threw as error:
        return _UNREPEATABLE.format(error.getMessage())


def _search(
    surveyed: _Surveyed,
    signature: str,
    settings: SearchSettings,
    scripts: tuple[Script, ...],
    deadline: Any,
    tell: Callable[[int], None],
) -> tuple[SearchResult, list[Any]]:
    """The result, and the body of each that it has found."""
    survey, findings = surveyed.survey, surveyed.findings
    target = survey.subject.methods[signature].operation
    if (type := survey.arguments.obstacle(target)) is not None:
        return SearchResult(refusal=f"no argument of the type {written(type)} can be built"), []
    if target.isRandom:
        return SearchResult(refusal="it acts at random"), []
    cases = _Cases(findings, target, _seed(settings), deadline)
    if stored := scenarios.recipes(survey.subject, scripts):
        leading = scenarios.stored(stored, cases)
    else:
        leading = scenarios.generated(survey, surveyed.states, target, cases, _seed(settings))
    if not leading:
        where = "stored scenario" if stored else "state that was tried"
        return SearchResult(refusal=f"it returns normally in no {where}"), []
    if (returning := len(cases.returning)) < min(_FEWEST_CASES, len(cases.throwing)):
        return SearchResult(
            refusal=f"it returns normally in only {returning} of the states tried, too few to "
            "trust a result"
        ), []
    run = _Search(findings, surveyed.machine, target, cases, JavaList(leading), deadline)
    while run.searched() < settings.max_calls and run.deepen():
        tell(int(run.searched()) + 1)
    found = _found(run.found, target, _Roundabout(findings, target, cases.returning))
    result = SearchResult(
        found=tuple(one for one, _ in found),
        states=returning,
        candidates=int(run.candidates()),
        refuted=int(run.refuted()),
        searched=int(run.searched()),
    )
    return result, [body for _, body in found]


def _found(marks: Any, target: Operation, roundabout: Any) -> list[tuple[Found, Any]]:
    """The shortest first. `marks` has what each body does where the target throws."""

    def plainness(printed: tuple[Any, tuple[str, ...]]) -> tuple[object, ...]:
        body, lines = printed
        is_other = all(call.operation().name() != target.name() for call in body.calls())
        return len(body.calls()), bool(body.casts()), is_other, len("".join(lines)), lines

    found: dict[tuple[str, ...], tuple[Found, Any]] = {}
    for body, lines in sorted(((one, BodyPrinter(one).lines()) for one in marks), key=plainness):
        if lines not in found:
            is_roundabout = bool(roundabout.test(body))
            found[lines] = Found(lines, len(body.calls()), is_roundabout, str(marks[body])), body
    return list(found.values())


def _seed(settings: SearchSettings) -> int:
    return settings.seed % 2**63
