"""Keep of written tests only what compiles cleanly and always holds, on a second JVM."""

from collections.abc import Iterable, Sequence

from grammars.errors import EsgError
from normalizer.results.junit_class import JUnitClass, Place, names_of
from runner.parent.jvm import Runaway
from runner.parent.session import Session
from runner.protocol.junit import Faults, TestCase, is_assertion

_UNREPEATABLE = "what it does differs from one run to the next"


def confirm(
    session: Session, test_class: JUnitClass, written: Iterable[TestCase]
) -> tuple[list[TestCase], dict[str, str]]:
    """The tests that are left, and for each target that has lost one, why."""
    tests, reasons = list(written), {}
    while tests:
        source, places = test_class.source(tests)
        try:
            job = "runner.child.jobs.testing.confirming:confirm"
            faults: Faults = session.jvm.run(job, test_class.full_name, source, test_class.junit)
        except Runaway as runaway:
            names = names_of(tests)
            if (name := runaway.label.partition(":")[0]) not in names:
                raise EsgError(f"The tests cannot be run: {name} {runaway.cause}.") from None
            reasons[tests.pop(names.index(name)).target] = f"its test {runaway.cause}"
            continue
        for line, error in faults.errors.items():
            if line not in places:
                raise EsgError(f"The test class is of no use: {error}. Check --classpath.")
        mended = _mended(tests, faults, places)
        reasons |= {
            t.target: why for t, why in zip(tests, mended, strict=True) if isinstance(why, str)
        }
        tests = [test for test in mended if not isinstance(test, str)]
        if not faults.errors and not faults.failures:
            break
    return tests, reasons


def _mended(
    tests: Sequence[TestCase], faults: Faults, places: dict[int, Place]
) -> list[TestCase | str]:
    """Each test without its faults; or else why it is lost."""
    causes = dict.fromkeys(faults.failures, _UNREPEATABLE) | faults.errors
    by_test: list[dict[int | None, str]] = [{} for _ in tests]
    for line, cause in sorted(causes.items()):
        by_test[places[line].test][places[line].statement] = cause
    mended = list(tests)
    for line, kind in faults.warnings.items():
        test = mended[number := places[line].test]
        mended[number] = test._replace(suppresses=test.suppresses | {kind})
    return [_without(test, faulty) for test, faulty in zip(mended, by_test, strict=True)]


def _without(test: TestCase, faulty: dict[int | None, str]) -> TestCase | str:
    """A test can do without a look at the state, but not without one of its calls."""
    steps = len(test.statements) - test.looks
    kept = tuple(one for at, one in enumerate(test.statements) if at not in faulty)
    if any(at is None or at < steps for at in faulty) or not any(map(is_assertion, kept)):
        return next(iter(faulty.values()))
    return test._replace(statements=kept, looks=len(kept) - steps)
