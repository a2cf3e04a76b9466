"""Start from the tests of a stored file, so that the file changes only where the class has."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from normalizer.results.junit_class import JUnitClass, names_of
from normalizer.testing.changes import updated
from normalizer.testing.confirmation import confirm
from normalizer.testing.replay import Replayed
from normalizer.testing.stored import is_about
from runner.parent.session import Session
from runner.protocol.junit import TestCase


class Kept(NamedTuple):
    tests: tuple[TestCase, ...] = ()
    lost: tuple[str, ...] = ()
    """The names of the others."""
    warnings: tuple[str, ...] = ()


def kept_tests(
    session: Session, test_class: JUnitClass, replayed: Replayed, targets: Mapping[str, str]
) -> Kept:
    """Those that hold, if need be with new values. `targets` are by their descriptors."""
    stored, failures = replayed.stored, replayed.failures
    cases = [
        case._replace(classes=stored.classes_for(test))
        for test in stored.tests
        if (case := updated(test, failures.get(test.name, ())))
    ]
    holding = {test.name for test in stored.tests if not failures.get(test.name)}
    cases = _named(cases, lambda test: test.target in holding)
    # Until now each test is its own target, so each that is lost gets a reason.
    tests, reasons = confirm(session, test_class, cases)
    names = {test.target for test in tests}
    return Kept(
        tuple(test._replace(target=_target_of(test, targets)) for test in tests),
        tuple(test.name for test in stored.tests if test.name not in names),
        tuple(
            f"{test_class.name}.{name} was removed: {reason}."
            for name, reason in reasons.items()
            if not failures.get(name)
        ),
    )


def merged(kept: Kept, found: Sequence[TestCase]) -> list[TestCase]:
    """The kept tests, and after those of its target each found one that shows something more."""
    taken = {branch for test in kept.tests for branch in test.branches}
    names, served = set(names_of(kept.tests)), {test.target for test in kept.tests}
    suspicions = {"", *(test.suspicion for test in kept.tests)}
    added = []
    for test, name in zip(found, names_of(found), strict=True):
        may_replace = name not in names and any(is_about(one, test.target) for one in kept.lost)
        is_new = test.target not in served or test.suspicion not in suspicions
        if is_new or may_replace or not test.branches <= taken:
            added.append(test)
            taken |= test.branches
    last = {test.target: at for at, test in enumerate(kept.tests)}
    places = [*range(len(kept.tests)), *(last.get(test.target, len(kept.tests)) for test in added)]
    tests = _named([*kept.tests, *added], lambda _: True)
    return [tests[at] for at in sorted(range(len(tests)), key=places.__getitem__)]


def _named(tests: Sequence[TestCase], goes_first: Callable[[TestCase], bool]) -> list[TestCase]:
    """Each with one name of its own."""
    order = sorted(range(len(tests)), key=lambda at: not goes_first(tests[at]))
    names = dict(zip(order, names_of([tests[at] for at in order]), strict=True))
    return [test._replace(names=(names[at],)) for at, test in enumerate(tests)]


def _target_of(test: TestCase, targets: Mapping[str, str]) -> str:
    """Of the calls that its name fits, the last with the longest name; else nothing."""
    called = [targets[one] for one in reversed(test.calls) if one in targets]
    fitting = [target for target in called if is_about(test.names[0], target)]
    return max(fitting, key=lambda target: target.index("("), default="")
