"""Write the scenarios of many targets, and one table of them on standard error."""

from argparse import Namespace
from itertools import groupby
from typing import NamedTuple

from grammars.errors import plural
from normalizer.cli.options import input_files
from normalizer.cli.summary import show_sources, show_warnings
from normalizer.cli.terminal import Screen
from normalizer.results.result_set import ResultSet

_WIDEST_METHOD = 32


class Row(NamedTuple):
    class_name: str
    method: str
    rest: str
    has_none: bool


def show_table(screen: Screen, headings: str, rows: list[Row], first: str = "target") -> None:
    width = min(_WIDEST_METHOD, max([len(first) - 2, *(len(row.method) for row in rows)]))
    screen.say(f"{first:{width + 2}} {headings}", "bold")
    for class_name, own in groupby(rows, key=lambda row: row.class_name):
        screen.say(class_name, "bold")
        for row in own:
            screen.say(f"  {row.method:{width}} {row.rest}".rstrip(), "red" if row.has_none else "")


def deliver_all(results: ResultSet, options: Namespace) -> int:
    """Write the folder, show the table, and give the exit status."""
    results.save(options.output, options.format, input_files(options))
    screen, targets = Screen(), results.targets
    rows = [
        Row(t.class_name, t.method, f"{t.scenarios:9}  {t.reason}", not t.scenarios)
        for t in targets
    ]
    show_table(screen, "scenarios  reason", rows)
    show_sources(screen, (target.result for target in targets if target.result))
    show_warnings(screen, results.warnings)
    for hint in next((target.result.run_hints for target in targets if target.result), ()):
        screen.say(f"hint: {hint}")
    if hints := _remedies(results):
        screen.say(f"hint: {' and '.join(hints)} may give more targets a scenario.")
    found = sum(bool(target.scenarios) for target in targets)
    total = plural(sum(target.scenarios for target in targets), "scenario")
    summary = f"{total} for {found} of {plural(len(targets), 'target')}"
    screen.say(
        f"{summary}; see {options.output / 'index.json'}", "bold green" if found else "bold red"
    )
    return 0 if found else 1


def _remedies(results: ResultSet) -> list[str]:
    empty = [target.result for target in results.targets if target.result and not target.scenarios]
    return sorted({remedy for result in empty for remedy in result.remedies})
