"""Survey a class, and search for one target. The inner loops are in `java/esg/search`."""

from functools import lru_cache
from typing import Any, NamedTuple

from jpype import JClass

from runner.child import channel
from runner.child.bridge.java import Operation, Threw
from runner.child.bridge.subject import Subject, subject_named
from runner.child.equivalents import scenarios
from runner.protocol.sequences import SURVEY_SECONDS, Found, Script, SearchResult, SearchSettings

_Survey, _Refusal = JClass("esg.states.Survey"), JClass("esg.states.Refusal")
_Deadline, _TimeIsUp = JClass("esg.states.Deadline"), JClass("esg.states.Deadline$Passed")
_Cases, _Machine = JClass("esg.search.Cases"), JClass("esg.search.Machine")
_Search, _ArrayList = JClass("esg.search.Search"), JClass("java.util.ArrayList")

_FEWEST_CASES = 20
_UNREPEATABLE = "its states cannot be built again: calls that had returned threw {}"


class _Surveyed(NamedTuple):
    """What all targets of a class share. If there can be no search, `refusal` says why."""

    subject: Subject
    survey: Any = None
    machine: Any = None
    states: tuple[Any, ...] = ()
    refusal: str = ""


def search(
    class_name: str,
    target: str,
    settings: SearchSettings,
    scripts: tuple[Script, ...],
    banned: dict[str, str],
) -> SearchResult:
    """If it can play none of `scripts`, it makes its own. It tells each length that it finishes."""
    member = subject_named(class_name, frozenset(banned)).methods.get(target)
    if member is None:
        return SearchResult(refusal=f"it {banned.get(target, 'is not in this JDK')}")
    if member.is_of_object:
        return SearchResult(refusal="it is Object's own")
    if not member.operation.isCallable:
        return SearchResult(refusal="a body could not name the type of one of its parameters")
    surveyed = _surveyed(class_name, frozenset(banned), settings)
    try:
        result = _search(surveyed, surveyed.subject.methods[target].operation, settings, scripts)
    except _TimeIsUp:
        result = SearchResult()
    except _Refusal as error:
        result = SearchResult(refusal=str(error.getMessage()))
    except Threw as error:
        result = SearchResult(refusal=_UNREPEATABLE.format(error.getMessage()))
    return result._replace(heading=_heading(member.operation))


@lru_cache(1)
def _surveyed(class_name: str, banned: frozenset[str], settings: SearchSettings) -> _Surveyed:
    # A survey marks the operations with what it has seen, so it gets its own.
    subject = Subject(class_name, banned)
    try:
        survey = _Survey(
            subject.java, subject.arguments, _seed(settings), _Deadline(SURVEY_SECONDS)
        )
        states = scenarios.states(survey, settings.sizes, settings.distinct, _seed(settings))
        return _Surveyed(subject, survey, _Machine(survey), states)
    except _TimeIsUp:
        why = f"its class is too slow: building its states took more than {SURVEY_SECONDS:.0f} s"
    except _Refusal as error:
        why = str(error.getMessage())
    except Threw as error:
        why = _UNREPEATABLE.format(error.getMessage())
    return _Surveyed(subject, refusal=why)


def _search(
    surveyed: _Surveyed, target: Operation, settings: SearchSettings, scripts: tuple[Script, ...]
) -> SearchResult:
    if refusal := surveyed.refusal or _obstacle(surveyed.subject, target):
        return SearchResult(refusal=refusal)
    survey, deadline = surveyed.survey, _Deadline(settings.seconds)
    cases = _Cases(survey, target, _seed(settings), deadline)
    if stored := scenarios.recipes(surveyed.subject, scripts):
        leading = scenarios.stored(stored, cases)
    else:
        leading = scenarios.generated(survey, surveyed.states, target, cases, _seed(settings))
    if not leading:
        where = "stored scenario" if stored else "state that was tried"
        return SearchResult(refusal=f"it returns normally in no {where}")
    if (returning := len(cases.returning)) < min(_FEWEST_CASES, len(cases.throwing)):
        return SearchResult(
            refusal=f"it returns normally in only {returning} of the states tried, too few to "
            "trust a result"
        )
    run = _Search(survey, surveyed.machine, target, cases, _ArrayList(leading), deadline)
    while run.searched() < settings.max_calls and run.deepen():
        channel.tell(int(run.searched()) + 1)
    return SearchResult(
        found=tuple(map(_found, run.findings())),
        states=returning,
        candidates=int(run.candidates()),
        refuted=int(run.refuted()),
        searched=int(run.searched()),
    )


def _obstacle(subject: Subject, target: Operation) -> str:
    if (type := subject.arguments.obstacle(target)) is not None:
        return f"no argument of the type {type} can be built"
    return "it acts at random" if target.isRandom else ""


def _seed(settings: SearchSettings) -> int:
    return settings.seed % 2**63


def _heading(target: Operation) -> str:
    """The result type and parameters of a method with one of the bodies, as `int %s(...)`."""
    parameters = (f"{type} p{at}" for at, type in enumerate(target.parameters))
    return f"{target.result} %s({', '.join([f'{target.owner} receiver', *parameters])})"


def _found(finding: Any) -> Found:
    return Found(
        tuple(map(str, finding.lines())),
        int(finding.calls()),
        bool(finding.isRoundabout()),
        str(finding.whenTargetThrows()),
    )
