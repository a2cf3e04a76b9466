"""`find_equivalents` and `find_all_equivalents`: call sequences that do what a method does."""

from dataclasses import replace
from pathlib import Path

from grammars.errors import EsgError
from grammars.models.model import Method, Model
from grammars.models.signature import parse_method
from normalizer.engine.blacklist import Blacklist
from normalizer.engine.options import check_at_least, subject
from normalizer.engine.pipeline import PipelineOptions, build_pipeline
from normalizer.engine.sessions import TargetRun
from normalizer.engine.sources import PathLike
from normalizer.engine.target import Models, open_class, required_class
from normalizer.engine.targets import Targets
from normalizer.engine.workers import Progress
from normalizer.results.equivalents import Equivalent, Equivalents, EquivalentsSet
from runner.parent.remote_class import RemoteClass
from runner.parent.scripts import Stored, read_result, script_of
from runner.parent.session import Session
from runner.protocol.sequences import SURVEY_SECONDS, Script, SearchResult, SearchSettings

_MOST_CALLS = 30
"""The search keeps a body's variables in the bits of one number. It never gets nearly so far."""

_MOST_ELEMENTS = 1000
"""A scenario is built anew for every call that is tried on it."""


def find_equivalents(
    class_name: str | None,
    method: str,
    *,
    scenarios: PathLike | None = None,
    classpath: str | None = None,
    model: PathLike | None = None,
    blacklist: PathLike | None = None,
    max_calls: int = 3,
    seed: int = 0,
    time_limit: float = 30,
    limit: int | None = None,
    min_elements: int | None = None,
    max_elements: int | None = None,
    diversify: bool = True,
    progress: Progress | None = None,
) -> Equivalents:
    """Search for minimal call sequences that give `method`'s result and final state.

    The keywords are the options of `esg equivalents`. This runs the class's code.
    """
    name, ruled_out = parse_method(method), Blacklist(blacklist)
    settings = _settings(max_calls, seed, time_limit, limit, min_elements, max_elements, diversify)
    stored = None if scenarios is None else read_result(Path(scenarios))
    class_name, catalog = subject(name, class_name, model)
    with Session(classpath) as session:
        remote = open_class(session, required_class(class_name), ruled_out, name)
        known, target = Models(catalog).of(remote, name)
        scripts = _stored_scripts(stored, known, target, str(scenarios)) if stored else ()
        found = _search(remote, target.signature, settings, limit, scripts, progress)
    if target.signature in remote.runaways:
        raise EsgError(f"{target.signature} {remote.runaways[target.signature]}.")
    warnings = (*session.warnings, *ruled_out.warnings, *remote.warnings)
    return replace(found, warnings=(*found.warnings, *warnings))


def find_all_equivalents(
    class_name: str | None = None,
    targets: Targets | None = None,
    *,
    classpath: str | None = None,
    model: PathLike | None = None,
    blacklist: PathLike | None = None,
    max_calls: int = 3,
    seed: int = 0,
    time_limit: float = 30,
    limit: int | None = None,
    min_elements: int | None = None,
    max_elements: int | None = None,
    diversify: bool = True,
    progress: Progress | None = None,
) -> EquivalentsSet:
    """Search for each of `targets`, or else for every method of the class, on all cores.

    The keywords are those of `find_equivalents`. `limit` and `time_limit` are for each target.
    """
    settings = _settings(max_calls, seed, time_limit, limit, min_elements, max_elements, diversify)
    class_name, catalog = subject(None, class_name, model)

    def search(remote: RemoteClass, _: Model, target: Method) -> Equivalents:
        return _search(remote, target.signature, settings, limit)

    run = TargetRun(search, classpath, catalog, Blacklist(blacklist), progress)
    outcomes, warnings = run.run(class_name, targets)
    # Two names for one method, such as `pop` and `pop()`, give one target.
    found = {
        (one.class_name, one.method): one.value
        or Equivalents(one.class_name, one.method, reason=one.reason)
        for one in outcomes
    }
    return EquivalentsSet(tuple(found.values()), tuple(warnings))


def _settings(
    max_calls: int,
    seed: int,
    time_limit: float,
    limit: int | None,
    min_elements: int | None,
    max_elements: int | None,
    diversify: bool,
) -> SearchSettings:
    check_at_least(1, limit=limit, max_calls=max_calls)
    check_at_least(0.1, time_limit=time_limit)
    bounds = PipelineOptions(min_elements=min_elements, max_elements=max_elements)
    count = build_pipeline(bounds).count
    assert count
    sizes = min(count.min, _MOST_ELEMENTS), min(count.max, _MOST_ELEMENTS)
    return SearchSettings(seed, sizes, diversify, min(max_calls, _MOST_CALLS), time_limit)


def _search(
    remote: RemoteClass,
    target: str,
    settings: SearchSettings,
    limit: int | None,
    scripts: tuple[Script, ...] = (),
    progress: Progress | None = None,
) -> Equivalents:
    result: SearchResult = remote.run(
        "runner.child.equivalents.search:search",
        *(remote.name, target, settings, scripts),
        seconds=SURVEY_SECONDS + settings.seconds + 60,
        on_news=(lambda done: progress(done, settings.max_calls + 1)) if progress else None,
    )
    found = [
        Equivalent(one.body, one.calls, result.states, one.roundabout, one.when_target_throws)
        for one in sorted(result.found, key=lambda one: one.roundabout)
    ]
    warnings = []
    reason = result.refusal or f"no sequence of up to {result.searched} calls does the same"
    if result.searched < settings.max_calls and not result.refusal:
        reason = f"time was up among the sequences of {result.searched + 1} calls"
        warnings.append(f"{reason.capitalize()}. Raise --time-limit to finish.")
    return Equivalents(
        remote.name,
        target,
        result.heading,
        tuple(found[:limit]),
        result.candidates,
        result.refuted,
        result.searched,
        tuple(warnings),
        "" if found else reason,
    )


def _stored_scripts(stored: Stored, model: Model, target: Method, path: str) -> tuple[Script, ...]:
    if stored.class_name != model.name or target not in parse_method(stored.method).meant(model):
        raise EsgError(
            f"{path}: its scenarios are for {stored.class_name}.{stored.method}, not for "
            f"{model.name}.{target.signature}. Give the same -c and -m as when it was made."
        )
    scripts = [script_of(statements, model, target) for statements in stored.scenarios]
    if None in scripts:
        raise EsgError(
            f"{path}: scenario {scripts.index(None) + 1} does not build a {model.name} and end in "
            f"{target.signature}. Remove it, or make the file again."
        )
    return tuple(filter(None, scripts))
