"""Have the child find the tests of one class."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from threading import Lock

from normalizer.options import Progress
from normalizer.testing.confirmation import TIME_WAS_UP
from runner.parent.jvm import Overdue
from runner.parent.remote_class import RemoteClass
from runner.parent.time_limit import TimeLimit
from runner.protocol.junit import TestCase, TestSettings, Written

_RECORD = "runner.child.jobs.testing.recording:record"
_CROSS_CHECK = "runner.child.jobs.testing.cross_checks:cross_check"


def search(
    recorded: RemoteClass,
    searched: RemoteClass,
    settings: TestSettings,
    limit: TimeLimit,
    progress: Progress | None,
) -> list[Written]:
    """The recorded tests and the cross-checks, each from a JVM of its own."""
    jobs = {_RECORD: recorded}
    if settings.max_calls:
        jobs[_CROSS_CHECK] = recorded if settings.is_one_of_many else searched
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

    if settings.is_one_of_many:
        written = run(_RECORD)
        # An ordinary class has few equivalents, and they take long to find.
        if not (written.is_container and settings.max_calls):
            return [written]
        recorded.session.jvm.kill()
        return [written, run(_CROSS_CHECK)]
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


def in_order(targets: Sequence[str], tests: Iterable[TestCase]) -> list[TestCase]:
    """Where a method has no test of its own, the same reason holds for a cross-check."""
    by_target: dict[str, list[TestCase]] = {target: [] for target in targets}
    for test in tests:
        if by_target[test.target] or not test.is_cross_check:
            by_target[test.target].append(test)
    return [test for own in by_target.values() for test in own]


def without_repeats(tests: Sequence[TestCase]) -> list[TestCase]:
    """The test of a constructor or a setter is often that of a getter. The last one stays."""
    last = {repr(test.statements): test for test in tests}
    return [test for test in tests if last[repr(test.statements)] is test]
