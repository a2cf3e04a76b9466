"""`write_tests`: a JUnit class that records what a class does."""

from collections import Counter
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from pathlib import Path
from threading import Lock
from typing import Unpack

from grammars.errors import EsgError, did_you_mean
from grammars.models.signature import MethodName
from normalizer.inputs.blacklist import read_blacklist
from normalizer.jvm.confirmation import TIME_WAS_UP, confirm
from normalizer.jvm.sessions import open_sessions
from normalizer.options import Fallback, Progress, TestsOptions, with_options
from normalizer.resolving.on_jvm import JvmResolver, required_class, signatures_named
from normalizer.resolving.request import request_many, request_one
from normalizer.resolving.setup import set_up
from normalizer.results.junit_class import JUnitClass, names_of
from normalizer.results.written_tests import TargetTests, WrittenTests, check_replaceable
from runner.parent.jvm import Overdue
from runner.parent.remote_class import RemoteClass
from runner.parent.time_limit import TimeLimit
from runner.parent.translation.test_cases import test_cases
from runner.protocol.junit import TestCase, TestSettings, Written
from runner.protocol.messages import ClassInfo

_SHARE = 0.7
"""Of the time, for finding tests. The rest is for confirming them."""
_LEAST_SECONDS = 2.0


@with_options
def write_tests(
    class_name: str | None, method: str | None = None, **options: Unpack[TestsOptions]
) -> WrittenTests:
    """Write tests for `method`, or else for each public method and constructor of the class.

    The keywords are the options of `esg tests`. This runs the class's code.
    """
    request = request_many(class_name) if method is None else request_one(class_name, method)
    name, named = required_class(request.class_name), [t.method for t in request.targets or ()]
    blacklist, setup = read_blacklist(options["blacklist"]), set_up(request, options)
    resolver = JvmResolver(request.catalog, blacklist, setup)
    junit = options["junit"]
    if isinstance(junit, Fallback):
        junit = setup.build.junit or int(junit)
    limit = TimeLimit.of(options["time_limit"])
    with open_sessions(setup, 2) as (checker, recorder):
        remote = resolver.load(checker, name, named)
        resolver.compilation.provide_subclasses(checker)
        recorded = replace(remote, session=recorder)
        offered = recorded.run("runner.child.jobs.testing.recording:targets", remote.name)
        targets = _targets(remote.info, offered, named)
        test_class = _test_class(remote, named, junit)
        if options["output"] is not None:
            check_replaceable(Path(options["output"], test_class.path))
        settings = TestSettings(
            targets, junit, options["seed"], options["max_calls"], options["time_limit"]
        )
        limit = limit.at_least(_LEAST_SECONDS)
        found = _write(recorded, remote, settings, limit.share(_SHARE), options["progress"])
        written = _in_order(
            targets, test_cases((t for p in found for t in p.tests), remote.name, junit)
        )
        with checker.jvm.within(limit.at_least(0)):
            tests, reasons = confirm(checker, test_class, written)
        job = "runner.child.jobs.testing.confirming:branch_counts"
        counts = checker.jvm.run(job, remote.name) if tests else {}
    taken = Counter(method for method, _ in {one for test in tests for one in test.branches})
    branches = {method: (taken[method], count) for method, count in counts.items()}
    warnings = (*resolver.warnings(checker), *found[0].warnings)
    if any(part.is_cut_short for part in found) or TIME_WAS_UP in reasons.values():
        warnings += ("Time was up, so another run may write other tests. Raise --time-limit.",)
    result = WrittenTests(
        remote.name,
        test_class.path,
        _by_target(targets, tests, dict(found[0].reasons) | reasons, remote.info, branches),
        warnings,
        test_class.source(tests)[0],
        (sum(one[0] for one in branches.values()), sum(counts.values())),
    )
    if tests and options["output"] is not None:
        result.save(options["output"])
    return result


def _in_order(targets: Sequence[str], tests: Iterable[TestCase]) -> list[TestCase]:
    """Where a method has no test of its own, the same reason holds for a cross-check."""
    by_target: dict[str, list[TestCase]] = {target: [] for target in targets}
    for test in tests:
        if by_target[test.target] or not test.is_cross_check:
            by_target[test.target].append(test)
    return [test for own in by_target.values() for test in own]


def _targets(
    info: ClassInfo, members: tuple[str, ...], named: Sequence[MethodName]
) -> tuple[str, ...]:
    """A bare name means all its overloads."""
    if not named:
        return members
    if meant := signatures_named(named, members):
        return tuple(signature for signature in members if signature in meant)
    [name] = named
    if overloads := sorted(signatures_named([MethodName(name.name)], members)):
        raise EsgError(f"{info.name} has {', '.join(overloads)}, but no {name}. Name one of them.")
    hint = did_you_mean(name.name, {signature.partition("(")[0] for signature in members})
    raise EsgError(f"{info.name} has no public method {name}.{hint or ' Leave -m out for all.'}")


def _test_class(remote: RemoteClass, named: Sequence[MethodName], junit: int) -> JUnitClass:
    """Its name leaves `StackTest` to a person."""
    package, words = remote.info.test_package, list(remote.info.nested_names)
    words += [word for name in named for word in (name.name, *(name.parameters or ()))]
    stem = "".join(word[0].upper() + word[1:].replace("[]", "Array") for word in words)
    return JUnitClass(remote.name, package, f"{stem}EsgTest", junit, remote.classes_in(package))


def _write(
    recorded: RemoteClass,
    searched: RemoteClass,
    settings: TestSettings,
    limit: TimeLimit,
    progress: Progress | None,
) -> list[Written]:
    """The recorded tests and the cross-checks, each from a JVM of its own."""
    jobs = {"runner.child.jobs.testing.recording:record": recorded}
    if settings.max_calls:
        jobs["runner.child.jobs.testing.cross_checks:cross_check"] = searched
    shares, lock = dict.fromkeys(jobs, 0.0), Lock()

    def run(job: str) -> Written:
        def report(share: float) -> None:
            with lock:
                # A job starts over when a method has run away.
                shares[job] = max(shares[job], share)
                if progress:
                    progress(round(100 * sum(shares.values()) / len(jobs)), 100)

        remote = jobs[job]
        try:
            with remote.session.jvm.within(limit):
                written: Written = remote.run(job, remote.name, settings, on_news=report)
        except Overdue:
            reasons = tuple((target, TIME_WAS_UP) for target in settings.targets)
            written = Written(reasons=reasons, is_cut_short=True)
        report(1)
        return written

    with ThreadPoolExecutor(len(jobs)) as pool:
        running = [pool.submit(run, job) for job in jobs]
        try:
            for done in as_completed(running):
                done.result()
        except BaseException:
            for remote in jobs.values():
                remote.session.jvm.stop()
            raise
    return [done.result() for done in running]


def _by_target(
    targets: Sequence[str],
    tests: Sequence[TestCase],
    reasons: dict[str, str],
    info: ClassInfo,
    branches: dict[str, tuple[int, int]],
) -> tuple[TargetTests, ...]:
    named: dict[str, list[tuple[bool, str]]] = {target: [] for target in targets}
    for test, name in zip(tests, names_of(tests), strict=True):
        named[test.target].append((test.is_cross_check, name))
    by_member = {method.replace("$", "."): counts for method, counts in branches.items()}
    found = []
    for target, own in named.items():
        recorded = tuple(name for is_cross_check, name in own if not is_cross_check)
        checks = tuple(name for is_cross_check, name in own if is_cross_check)
        counts = by_member.get(f"{info.name}#{info.descriptors.get(target, target)}", (0, 0))
        found.append(TargetTests(target, recorded, checks, "" if own else reasons[target], counts))
    return tuple(found)
