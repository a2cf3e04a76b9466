"""`esg tests`."""

from argparse import Namespace

from grammars.errors import plural
from normalizer.cli.options import call
from normalizer.cli.target_table import Row, show_table
from normalizer.cli.terminal import Screen, emit
from normalizer.commands.tests import write_tests

_LITTLE = 0.2


def run(options: Namespace) -> int:
    written = call(write_tests, options, "Writing tests")
    served = [target for target in written.targets if not target.reason]
    if served and options.output is None:
        emit(written.to_java(), None)
    screen, rows = Screen(), []
    for one in written.targets:
        rest = (
            f"{len(one.tests):5} {len(one.cross_checks):12} {_share(one.branches):>9}  {one.reason}"
        )
        rows.append(Row(written.class_name, one.method, rest, bool(one.reason)))
    show_table(screen, "tests cross-checks  branches  reason", rows)
    for warning in written.warnings:
        screen.say(f"warning: {warning}", "yellow")
    if not served:
        screen.say(f"No test was written for {written.class_name}.", "bold red")
        return 1
    tests = plural(sum(len(target.tests) for target in served), "test")
    checks = plural(sum(len(target.cross_checks) for target in served), "cross-check")
    where = "" if options.output is None else f", in {options.output / written.path}"
    targets = plural(len(written.targets), "target")
    screen.say(f"{tests} and {checks} for {len(served)} of {targets}{where}.", "bold green")
    taken, count = written.branches
    if count and not options.method:
        is_little = taken < _LITTLE * count
        verdict = ", which is next to nothing" if is_little else ""
        if is_little and len(served) < len(written.targets):
            verdict += ": see the reasons above"
        screen.say(
            f"They take {taken} of the class's {count} branches{verdict}.",
            "yellow" if is_little else "",
        )
    screen.say("They record what the class does now, right or not. Read them before you commit.")
    return 0


def _share(branches: tuple[int, int]) -> str:
    return "{} of {}".format(*branches) if branches[1] else ""
