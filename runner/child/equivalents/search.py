"""Hand a class and a target to the search, which is in Java: see `java/esg/search`."""

from functools import lru_cache
from typing import Any

from jpype import JArray, JClass, JString

from grammars.models.values import Contents
from runner.child import channel
from runner.child.marshalling import collection_class, to_java
from runner.child.subject import Subject, subject_named
from runner.protocol.sequences import SURVEY_SECONDS, Found, Script, SearchResult, SearchSettings

_ClassSearch, _Refusal = JClass("esg.search.ClassSearch"), JClass("esg.states.Refusal")
_Object = JClass("java.lang.Object")


def search(
    class_name: str,
    target: str,
    settings: SearchSettings,
    scripts: tuple[Script, ...],
    banned: dict[str, str],
) -> SearchResult:
    """If it can play none of `scripts`, it makes its own. It tells each length that it finishes."""
    subject = subject_named(class_name, frozenset(banned))
    if target not in subject.methods:
        return SearchResult(refusal=f"it {banned.get(target, 'is not in this JDK')}")
    if subject.methods[target].is_of_object:
        return SearchResult(refusal="it is Object's own")
    searches, refusal = _surveyed(class_name, frozenset(banned), settings)
    result = SearchResult(str(searches.heading(target)), refusal=refusal)
    if refusal:
        return result
    for script in scripts:
        _add_script(searches, subject, script)
    try:
        run = searches.search(target, settings.seconds)
        if run is None:
            return result
        while run.searched() < settings.max_calls and run.deepen():
            channel.tell(int(run.searched()) + 1)
        found = tuple(map(_found, run.findings()))
    except _Refusal as error:
        return result._replace(refusal=str(error.getMessage()))
    return result._replace(
        found=found,
        states=int(run.states()),
        candidates=int(run.candidates()),
        refuted=int(run.refuted()),
        searched=int(run.searched()),
    )


@lru_cache(1)
def _surveyed(class_name: str, banned: frozenset[str], settings: SearchSettings) -> tuple[Any, str]:
    """The class's states, which all its targets share; and why there are none, if so."""
    subject = subject_named(class_name, banned)
    searches = _ClassSearch(
        str(channel.heartbeat.path),
        subject.reflection.java_class,
        JArray(JString)(sorted(banned)),
        settings.seed % 2**63,
    )
    for member in (*subject.creators.values(), *subject.methods.values()):
        if not member.is_of_object:
            searches.addMember(member.signature, member.executable, member.creates)
    try:
        searches.survey(*settings.sizes, settings.distinct, SURVEY_SECONDS)
    except _Refusal as error:
        return searches, str(error.getMessage())
    return searches, ""


def _add_script(searches: Any, subject: Subject, script: Script) -> None:
    signatures = [signature for signature, _ in script]
    members = [subject.creators.get(signatures[0]), *map(subject.methods.get, signatures[1:])]
    arguments = [
        JArray(_Object)(list(map(to_java, given, member.classes)))
        for member, (_, given) in zip(members, script, strict=True)
        if member and all(map(_can_be_made, given, member.classes))
    ]
    if len(arguments) == len(script):
        searches.addScript(JArray(JString)(signatures), JArray(_Object, 2)(arguments))


def _can_be_made(argument: object, java_class: Any) -> bool:
    """Of another container, a script has only the contents, and not the calls that built it."""
    is_group = isinstance(argument, Contents)
    return not is_group or java_class.isArray() or collection_class(java_class) is not None


def _found(finding: Any) -> Found:
    return Found(
        tuple(map(str, finding.lines())),
        int(finding.calls()),
        bool(finding.isRoundabout()),
        str(finding.whenTargetThrows()),
    )
