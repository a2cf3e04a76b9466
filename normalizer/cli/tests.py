"""`esg tests`."""

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from grammars.errors import EsgError, plural
from normalizer.cli.options import call
from normalizer.cli.target_table import Row, show_table
from normalizer.cli.terminal import Screen, emit
from normalizer.commands.tests import check_tests, write_all_tests, write_tests
from normalizer.results.changes import Change
from normalizer.results.written_tests import Suspect, WrittenTests

_LITTLE = 0.2
_CAUTION = "They record what the {} now, right or not. Read them before you commit."


def run(options: Namespace) -> int:
    given = {"-c": options.class_name, "--all": options.all, "--package": options.package}
    if len(chosen := [flag for flag, value in given.items() if value]) > 1:
        raise EsgError(f"{' and '.join(chosen)} each name the classes. Give only one of them.")
    if options.method and (options.all or options.package or options.check):
        raise EsgError("-m is for writing the tests of one class. Leave it out, or give only -c.")
    if not (chosen or options.method):
        raise EsgError(
            "Name the class with -c, like -c java.util.Stack, or give --all or --package."
        )
    if options.check:
        return _check(options)
    return _write_all(options) if options.all or options.package else _write_one(options)


def _write_one(options: Namespace) -> int:
    written = call(write_tests, options, "Writing tests")
    served = [target for target in written.targets if not target.reason]
    if options.format == "json":
        emit(written.to_json(), None)
    elif served and options.output is None:
        emit(written.to_java(), None)
    screen, rows = Screen(), []
    for one in written.targets:
        rest = (
            f"{len(one.tests):5} {len(one.cross_checks):12} {_share(one.branches):>9}  {one.reason}"
        )
        rows.append(Row(written.class_name, one.method, rest, bool(one.reason)))
    if rows:
        show_table(screen, "tests cross-checks  branches  reason", rows)
    _show_suspects(screen, written.suspects)
    _show_changes(screen, written.changes)
    if written.suite and not written.suite.read:
        screen.warn([f"--from has no file with tests that names {written.class_name}."])
    _show_suites(screen, [written])
    screen.warn(written.warnings)
    if written.status == "edited":
        return 0
    if written.status == "none" and options.only_new and written.suite and written.suite.used:
        screen.say(f"ESG has found no test to add for {written.class_name}.", "bold green")
        return 0
    if written.status == "none":
        screen.say(f"No test was written for {written.class_name}.", "bold red")
        _hint_at_a_suite(screen, options)
        return 1
    tests = plural(sum(len(target.tests) for target in served), "test")
    checks = plural(sum(len(target.cross_checks) for target in served), "cross-check")
    where = f", in {written.file}" if written.file else ""
    where += "" if written.status == "new" else f" ({written.status})"
    targets = plural(len(written.targets), "target")
    screen.say(f"{tests} and {checks} for {len(served)} of {targets}{where}.", "bold green")
    taken, count = written.branches
    if count and not (options.method or options.only_new):
        is_little = taken < _LITTLE * count
        verdict = ", which is next to nothing" if is_little else ""
        if is_little and len(served) < len(written.targets):
            verdict += ": see the reasons above"
        screen.say(
            f"They take {taken} of the class's {count} branches{verdict}.",
            "yellow" if is_little else "",
        )
        if is_little:
            _hint_at_a_suite(screen, options)
    screen.say(_CAUTION.format("class does"))
    return 0


def _write_all(options: Namespace) -> int:
    screen = Screen()
    if not sys.stderr.isatty():  # A log has no bar.
        options.on_class = lambda name: screen.say(f"Done with {name}.")
    project = call(write_all_tests, options, "Writing tests")
    if options.format == "json":
        emit(project.to_json(), None)
    _show_classes(screen, project.classes)
    _show_suspects(screen, project.suspects)
    _show_changes(screen, project.changes)
    _show_suites(screen, project.classes)
    for path in project.removed:
        screen.say(f"Removed {path}, since its class is gone.")
    screen.warn(project.warnings)
    screen.warn(f"{one.class_name}: {text}" for one in project.classes for text in one.warnings)
    served = [one for one in project.classes if one.status != "none"]
    files = Counter(one.status for one in served)
    tests, (taken, count) = sum(one.count for one in served), project.branches
    summary = f"{plural(tests, 'test')} for {len(served)} of {_classes(len(project.classes))}."
    if count:
        summary += (
            f" They take {taken} of these classes' {count} branches ({taken * 100 // count}%)."
        )
    screen.say(summary, "bold green" if served else "bold red")
    if files:
        screen.say(f"Files: {', '.join(f'{n} {status}' for status, n in files.items())}.")
    if project.skipped:
        screen.say(f"Skipped, with no behaviour of their own: {_classes(len(project.skipped))}.")
    if files["new"] or files["updated"]:
        screen.say(_CAUTION.format("classes do"))
    return 0 if served else 1


def _check(options: Namespace) -> int:
    checked, screen = call(check_tests, options, "Checking"), Screen()
    if options.format == "json":
        emit(checked.to_json(), None)
    _show_changes(screen, checked.changes)
    screen.warn(checked.warnings)
    if checked.unpinned:
        screen.say(f"Not checked, for lack of tests: {', '.join(checked.unpinned)}.")
    if checked.errors:
        raise EsgError(f"Not all files could be checked. {' '.join(checked.errors)}")
    ran = f"{plural(checked.tests, 'test')} in {plural(len(checked.files), 'file')}"
    if not checked.changes:
        screen.say(f"Nothing has changed that {ran} would notice.", "bold green")
        return 0
    changes = plural(len(set(map(str, checked.changes))), "change")
    screen.say(f"{changes}, by {ran}. To accept, run the same without --check.", "bold red")
    return 1


def _show_classes(screen: Screen, classes: Sequence[WrittenTests]) -> None:
    rows = []
    for one in classes:
        package = ".".join(part for part in one.class_name.split(".")[:-1] if not part[0].isupper())
        rest = f"{one.count:5} {_share(one.branches):>11}  {one.status:9}  {one.reason}"
        name = one.class_name.removeprefix(f"{package}.")
        rows.append(Row(package or "(no package)", name, rest, one.status == "none"))
    show_table(screen, "tests    branches  file       what is missing", sorted(rows), "class")


def _show_suites(screen: Screen, classes: Sequence[WrittenTests]) -> None:
    suites = {one.class_name: one.suite for one in classes if one.suite and one.suite.read}
    for name, suite in suites.items():
        read, left_out = plural(suite.read, "test"), suite.read - suite.used
        screen.say(f"The suite for {name}: {read} read, {suite.used} used, {left_out} left out.")
        for fate, counts in (("left out", suite.left_out), ("used in part", suite.in_part)):
            for reason, count in counts.items():
                screen.say(f"{count:7} {fate}: {reason}")
    if stale := {test: why for suite in suites.values() for test, why in suite.stale.items()}:
        screen.say("Run alone, these fail. Each is stale, or has found a fault:", "bold yellow")
    for test, why in stale.items():
        screen.say(f"  {test}: {why}", "yellow")


def _hint_at_a_suite(screen: Screen, options: Namespace) -> None:
    if not options.suite:
        screen.say("hint: If you have tests for it, --from src/test/java starts from their inputs.")


def _show_suspects(screen: Screen, suspects: Sequence[Suspect]) -> None:
    if suspects:
        screen.say("")
        screen.say("Suspects, which may be faults:", "bold yellow")
    for suspect in suspects:
        screen.say(f"{suspect.class_name}, {suspect.test}: {suspect.reason}", "yellow")
        for line in (*suspect.statements, ""):
            screen.say(f"    {line}".rstrip(), wrap=False)


def _show_changes(screen: Screen, changes: Sequence[Change]) -> None:
    """What several tests of a file meet alike is said once."""
    for (name, file), own in groupby(changes, lambda change: (change.class_name, change.file)):
        screen.say(f"Changed: {name} ({file})", "bold")
        alike: dict[str, list[Change]] = {}
        for change in own:
            alike.setdefault(str(change), []).append(change)
        for words, (first, *more) in alike.items():
            place = f"{first.test}, line {first.line}" + (f", and {len(more)} more" if more else "")
            screen.say(f"  {words}  [{place}]" if first.test else f"  {words}", "red")


def _classes(count: int) -> str:
    return "1 class" if count == 1 else f"{count} classes"


def _share(branches: tuple[int, int]) -> str:
    return "{} of {}".format(*branches) if branches[1] else ""
