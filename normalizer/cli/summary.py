"""Write a run's scenarios, and its summary on standard error."""

from argparse import Namespace
from collections.abc import Iterable

from grammars.errors import plural
from normalizer.cli.options import input_files
from normalizer.cli.terminal import Screen, emit
from normalizer.results.java import class_name_for
from normalizer.results.outcome import Outcome
from normalizer.results.result import Result
from normalizer.results.result_set import ResultSet
from normalizer.results.stats import Stage

_MOST_REASONS = 6
_MOST_WARNINGS = 20
_BAR_WIDTH = 30


def deliver(result: Result, options: Namespace) -> int:
    """Write the scenarios as the options say, show the summary, and give the exit status."""
    path = options.output
    if options.format == "sbes":
        target = Outcome(result.class_name or "", result.method, result)
        if result.scenarios:
            ResultSet.of([target]).save(path, "sbes", input_files(options))
    elif options.format == "json":
        if result.scenarios or not path:
            emit(result.to_json(), path)
    elif result.scenarios:
        name = class_name_for(path.stem) if path else "Scenarios"
        emit(result.to_java(name), path)
        if path and name != path.stem:
            warning = f"The class is called {name}. To compile it, name its file {name}.java."
            result = result.with_warnings([warning])
    show_summary(result)
    return 0 if result.scenarios else 1


def show_summary(result: Result) -> None:
    screen, stages = Screen(), result.stats.stages
    width = max(len(stage.name) for stage in stages)
    screen.say(f"{'pass':{width}} {'in':>7} {'out':>7}  rejected", "bold")
    for stage in stages:
        first, *rest = _reasons(stage) or [""]
        row = f"{stage.name:{width}} {stage.entered:7} {stage.left:7}  {first}"
        screen.say(row.rstrip(), "" if stage.entered != stage.left else "dim")
        for reason in rest:
            screen.say(" " * (width + 18) + reason)
    histogram = result.histogram
    block = "█" if screen.stream.encoding.lower().startswith("utf") else "#"
    for size, number in histogram.items():
        noun = "element" if size == 1 else "elements"
        bar = block * max(1, round(_BAR_WIDTH * number / max(histogram.values())))
        screen.say(f"{size:3} {noun:8} {number:6} {bar}", "cyan")
    show_sources(screen, [result])
    show_warnings(screen, result.warnings)
    for hint in (*result.run_hints, *result.hints):
        screen.say(f"hint: {hint}")
    target = ".".join(filter(None, (result.class_name, result.method)))
    if result.scenarios:
        changed = {
            "padded": sum(scenario.padded for scenario in result.scenarios),
            "trimmed": sum(scenario.trimmed for scenario in result.scenarios),
        }
        found = plural(len(result.scenarios), "scenario")
        if notes := ", ".join(f"{number} {how}" for how, number in changed.items() if number):
            found += f" ({notes})"
        screen.say(f"{found} for {target} from {plural(result.stats.tests, 'test')}", "bold green")
    else:
        screen.say(f"No scenarios for {target}: {result.reason}.", "bold red")


def show_sources(screen: Screen, results: Iterable[Result]) -> None:
    for name, path in dict.fromkeys((one.class_name, one.class_source) for one in results):
        if path:
            screen.say(f"Read the declarations of {name} from {path}.")


def show_warnings(screen: Screen, shown: tuple[str, ...]) -> None:
    if len(shown) > _MOST_WARNINGS:  # Those about the whole run come last, and always show.
        left_out = f"{len(shown) - _MOST_WARNINGS} more; --format json lists them all."
        shown = (*shown[: _MOST_WARNINGS - 5], left_out, *shown[-5:])
    screen.warn(shown)


def _reasons(stage: Stage) -> list[str]:
    reasons = list(stage.rejected.items())
    lines = [f"{number} {reason}" for reason, number in reasons[:_MOST_REASONS]]
    if rest := reasons[_MOST_REASONS:]:
        lines.append(f"{sum(n for _, n in rest)} for {plural(len(rest), 'other reason')}")
    return lines
