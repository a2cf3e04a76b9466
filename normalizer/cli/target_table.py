"""Write the scenarios of many targets, and one table of them on standard error."""

from argparse import Namespace
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

from grammars.errors import plural
from normalizer.cli.summary import show_warnings
from normalizer.cli.terminal import Screen
from normalizer.results.result_set import ResultSet

_WIDEST_METHOD = 32


def deliver_all(results: ResultSet, options: Namespace, inputs: Iterable[Path | None]) -> int:
    """Write the folder, show the table, and give the exit status."""
    results.save(options.output, options.format, filter(None, inputs))
    screen, targets = Screen(), results.targets
    width = min(_WIDEST_METHOD, max((len(target.method) for target in targets), default=0))
    screen.say(f"{'target':{width + 2}} {'scenarios':>9}  reason", "bold")
    for class_name, own in groupby(targets, key=lambda target: target.class_name):
        screen.say(class_name, "bold")
        for target in own:
            row = f"  {target.method:{width}} {target.scenarios:9}  {target.reason}"
            screen.say(row.rstrip(), "" if target.scenarios else "red")
    show_warnings(screen, results.warnings)
    if hints := _options_that_help(results):
        screen.say(f"hint: {' and '.join(hints)} may give more targets a scenario.")
    found = sum(bool(target.scenarios) for target in targets)
    total = plural(sum(target.scenarios for target in targets), "scenario")
    summary = f"{total} for {found} of {plural(len(targets), 'target')}"
    screen.say(
        f"{summary}; see {options.output / 'index.json'}", "bold green" if found else "bold red"
    )
    return 0 if found else 1


def _options_that_help(results: ResultSet) -> list[str]:
    hints = [h for t in results.targets if t.result and not t.scenarios for h in t.result.hints]
    return [option for option in ("--pad", "--trim") if any(option in hint for hint in hints)]
