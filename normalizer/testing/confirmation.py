"""Keep of written tests only what compiles cleanly and always holds, on a second JVM."""

from collections.abc import Sequence
from contextlib import suppress

from grammars.errors import EsgError
from normalizer.results.junit_class import JUnitClass, Place, names_of
from runner.parent.jvm import Overdue, Runaway
from runner.parent.session import Session
from runner.protocol.junit import Faults, TestCase, is_assertion

TIME_WAS_UP = "time was up"
_TIME_TO_MEND = 1.0
_AT_ONCE = 500
"""So that the tests which have been confirmed when time is up are written."""


def confirm(
    session: Session, test_class: JUnitClass, written: Sequence[TestCase]
) -> tuple[list[TestCase], dict[str, str]]:
    """The tests that are left, and for each target that has lost all, why."""
    tests: list[TestCase] = []
    reasons = {test.target: TIME_WAS_UP for test in written}
    with suppress(Overdue):
        for start in range(0, len(written), _AT_ONCE):
            kept, causes = _confirm(session, test_class, list(written[start : start + _AT_ONCE]))
            tests, reasons = tests + kept, reasons | causes
    served = {test.target for test in tests}
    return tests, {target: why for target, why in reasons.items() if target not in served}


def _confirm(
    session: Session, test_class: JUnitClass, tests: list[TestCase]
) -> tuple[list[TestCase], dict[str, str]]:
    """A test is mended once. Since a fault may have hidden another, it is then run again."""
    reasons: dict[str, str] = {}
    may_mend = True
    while tests:
        (source, places), names = test_class.source(tests), names_of(tests)
        vetted = {name: not test.is_cross_check for name, test in zip(names, tests, strict=True)}
        try:
            faults: Faults = session.jvm.run(
                "runner.child.jobs.testing.confirming:confirm",
                *(test_class.subject, test_class.full_name, source, test_class.junit, vetted),
            )
        except Runaway as runaway:
            if (name := runaway.label.partition(":")[0]) not in names:
                raise EsgError(f"The tests cannot be run: {name} {runaway.cause}.") from None
            reasons[tests.pop(names.index(name)).target] = f"its test {runaway.cause}"
            continue
        for line, error in faults.errors.items():
            if line not in places:
                raise EsgError(f"The test class is of no use: {error}. Check --classpath.")
        may_mend = may_mend and session.jvm.seconds_left > _TIME_TO_MEND
        tests = [
            test._replace(
                branches=faults.branches.get(name, frozenset()), calls=faults.calls.get(name, ())
            )
            for name, test in zip(names, tests, strict=True)
        ]
        mended = _mended(tests, faults, places, may_mend or bool(faults.errors))
        outcomes = [faults.lost.get(name, one) for name, one in zip(names, mended, strict=True)]
        kept = [
            (old, new) for old, new in zip(tests, outcomes, strict=True) if not isinstance(new, str)
        ]
        reasons |= {
            t.target: why for t, why in zip(tests, outcomes, strict=True) if isinstance(why, str)
        }
        tests = [new for _, new in kept]
        if not faults.errors and all(old.statements == new.statements for old, new in kept):
            break
        may_mend = may_mend and bool(faults.errors)
    return tests, reasons


def _mended(
    tests: Sequence[TestCase], faults: Faults, places: dict[int, Place], may_mend: bool
) -> list[TestCase | str]:
    """Each test without its faults; or else why it is lost."""
    by_test: list[dict[int | None, str]] = [{} for _ in tests]
    for line, cause in sorted((faults.failures | faults.errors).items()):
        by_test[places[line].test][places[line].statement if may_mend else None] = cause
    mended = list(tests)
    # Up to Java 8, javac warns of importing a deprecated class, which nothing can suppress.
    for line, kind in (one for one in faults.warnings if one[0] in places):
        test = mended[number := places[line].test]
        mended[number] = test._replace(suppresses=test.suppresses | {kind})
    return [_without(test, faulty) for test, faulty in zip(mended, by_test, strict=True)]


def _without(test: TestCase, faulty: dict[int | None, str]) -> TestCase | str:
    """A test can do without an observation of the state, but not without one of its calls."""
    steps = len(test.statements) - test.observations
    kept = tuple(one for at, one in enumerate(test.statements) if at not in faulty)
    if any(at is None or at < steps for at in faulty) or not any(map(is_assertion, kept)):
        return next(iter(faulty.values()))
    return test._replace(statements=kept, observations=len(kept) - steps)
