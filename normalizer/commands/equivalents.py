"""`find_equivalents` and `find_all_equivalents`: call sequences that do what a method does."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from grammars.errors import EsgError, plural
from grammars.models.signature import parse_method
from grammars.tree import call_of
from grammars.writing.names import Site
from normalizer.inputs.blacklist import read_blacklist
from normalizer.jvm.sessions import for_each_target
from normalizer.options import EquivalentsOptions, PathLike, Progress, Targets, with_options
from normalizer.pipeline.building import build_pipeline
from normalizer.resolving.on_jvm import LoadedTarget, signatures_meant
from normalizer.resolving.request import Request, request_many, request_one
from normalizer.results.equivalents import Equivalent, Equivalents, EquivalentsSet
from normalizer.results.outcome import Outcome
from runner.parent.remote_class import RemoteClass
from runner.parent.stored_scenarios import Stored, read_result
from runner.parent.translation.equivalents import body_lines, heading
from runner.protocol.equivalents import SearchResult, SearchSettings
from runner.protocol.sequence import Member
from runner.protocol.suites import SuiteTest

_MOST_CALLS = 30
"""The search keeps a body's variables in the bits of one number. It never gets nearly so far."""

_MOST_ELEMENTS = 1000
"""A scenario is built anew for every call that is tried on it."""


@with_options
def find_equivalents(
    class_name: str | None,
    method: str,
    *,
    scenarios: PathLike | None = None,
    **options: Unpack[EquivalentsOptions],
) -> Equivalents:
    """Search for minimal call sequences that give `method`'s result and final state.

    The keywords are the options of `esg equivalents`. This runs the class's code.
    """
    request = request_one(class_name, method, options["model"])
    [outcome], warnings = _outcomes(request, options, scenarios)
    found = outcome.value_or_raise()
    return replace(found, warnings=(*found.warnings, *warnings))


@with_options
def find_all_equivalents(
    class_name: str | None = None,
    targets: Targets | None = None,
    **options: Unpack[EquivalentsOptions],
) -> EquivalentsSet:
    """Search for each of `targets`, or else for every method of the class, on all cores.

    The keywords are those of `find_equivalents`. `limit` and `time_limit` are for each target.
    """
    outcomes, warnings = _outcomes(request_many(class_name, targets, options["model"]), options)
    # Two names for one method, such as `pop` and `pop()`, give one target.
    found = {
        (one.class_name, one.method): one.value
        or Equivalents(one.class_name, one.method, reason=one.reason)
        for one in outcomes
    }
    return EquivalentsSet(tuple(found.values()), warnings)


def _outcomes(
    request: Request, options: EquivalentsOptions, scenarios: PathLike | None = None
) -> tuple[list[Outcome[Equivalents]], tuple[str, ...]]:
    settings, blacklist = _settings(options), read_blacklist(options["blacklist"])
    stored = None if scenarios is None else read_result(Path(scenarios))

    def search(target: LoadedTarget, progress: Progress | None) -> Equivalents:
        own = _scenarios_for(target, stored, str(scenarios)) if stored else ()
        return _search(target.remote, target.signature, settings, options["limit"], own, progress)

    return for_each_target(search, request, blacklist, options, seconds=settings.seconds)


def _settings(options: EquivalentsOptions) -> SearchSettings:
    fewest, most = options["min_elements"], options["max_elements"]
    count = build_pipeline({"min_elements": fewest, "max_elements": most}).count
    assert count
    sizes = min(count.min, _MOST_ELEMENTS), min(count.max, _MOST_ELEMENTS)
    calls = min(options["max_calls"], _MOST_CALLS)
    return SearchSettings(
        options["seed"], sizes, options["diversify"], calls, options["time_limit"]
    )


def _search(
    remote: RemoteClass,
    target: str,
    settings: SearchSettings,
    limit: int | None,
    stored: Sequence[SuiteTest],
    progress: Progress | None,
) -> Equivalents:
    result: SearchResult = remote.run(
        "runner.child.jobs.equivalents.search:search",
        *(remote.name, target, settings, stored),
        on_news=(lambda done: progress(done, settings.max_calls + 1)) if progress else None,
    )
    if target in remote.runaways:
        raise EsgError(f"{target} {remote.runaways[target]}.")
    site = remote.site(remote.info.package)._replace(imports="none")
    found = [] if result.target is None else _written(result.target, result, site)
    warnings = []
    searched = plural(result.searched, "call")
    reason = result.refusal or f"no sequence of up to {searched} does the same"
    if result.searched < settings.max_calls and not result.refusal:
        reason = f"time was up among the sequences of {plural(result.searched + 1, 'call')}"
        reason = reason if result.searched >= 0 else "time was up before the search could start"
        warnings.append(f"{reason.capitalize()}. Raise --time-limit to finish.")
    return Equivalents(
        remote.name,
        target,
        "" if result.target is None else heading(result.target, site),
        tuple(found[:limit]),
        result.candidates,
        result.refuted,
        result.searched,
        tuple(warnings),
        "" if found else reason,
        site.package,
        site.throwable,
    )


def _written(target: Member, result: SearchResult, site: Site) -> list[Equivalent]:
    """The direct ones first. Of each kind, those that restate the target come last."""
    return [
        Equivalent(body_lines(target, one.body, site), len(one.body.calls), result.states, *one[1:])
        for one in sorted(result.found, key=lambda one: (one.roundabout, one.restates))
    ]


def _scenarios_for(target: LoadedTarget, stored: Stored, path: str) -> Sequence[SuiteTest]:
    name, method = target.remote.name, parse_method(stored.method)
    meant = signatures_meant(target.remote.info, method)
    if stored.class_name != name or target.signature not in meant:
        raise EsgError(
            f"{path}: its scenarios are for {stored.class_name}.{stored.method}, not for "
            f"{name}.{target.signature}. Give the same -c and -m as when it was made."
        )
    for number, scenario in enumerate(stored.scenarios, 1):
        [statements] = scenario.runs
        if not (statements and (call := call_of(statements[-1])) and call.name == method.name):
            raise EsgError(
                f"{path}: scenario {number} does not build a {name} and end in "
                f"{target.signature}. Remove it, or make the file again."
            )
    return stored.scenarios
