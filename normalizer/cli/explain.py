"""`--explain`, for `normalize` and `generate`."""

from argparse import Namespace

from grammars.errors import EsgError
from normalizer.cli.options import check_output
from normalizer.cli.summary import deliver
from normalizer.cli.terminal import Screen
from normalizer.results.explanation import Change, Explanation
from normalizer.results.result import Result


def check_destination(options: Namespace, is_many: bool) -> None:
    if options.explain is None:
        check_output(options)
    elif is_many:
        raise EsgError("--explain follows one target. Name it with -m.")
    elif options.output:
        raise EsgError("--explain prints to standard output and writes no file. Leave out -o.")


def deliver_or_explain(result: Result, options: Namespace) -> int:
    if options.explain is None:
        return deliver(result, options)
    explanations = result.explain(options.explain)
    for explanation in explanations:
        _show(explanation)
    return 0 if any(explanation.scenarios for explanation in explanations) else 1


def _show(explanation: Explanation) -> None:
    from normalizer.cli.diffs import show_diff

    screen, (file, test, line) = Screen(stderr=False), explanation.source
    screen.say(f"=== {test} ({file}:{line}), as read" if file else f"=== {test}, as run", "bold")
    for statement in explanation.statements:
        screen.say(f" {statement}")
    for event in explanation.events:
        which = f"candidate {'.'.join(map(str, event.path))}: " * bool(event.path)
        if isinstance(event, Change):
            is_same = event.before == event.after
            heading = f"--- {which}{event.pass_name}" + ": no change" * is_same
            screen.say(heading, "dim" if is_same else "bold")
            show_diff(screen, event.before, event.after)
        elif isinstance(event.outcome, str):
            screen.say(f"==> {which}rejected by {event.pass_name}: {event.outcome}", "bold red")
        else:
            scenario = event.outcome
            screen.say(f"==> {which}scenario {scenario.id}, {scenario.size_text}", "bold green")
            for statement in scenario.statements:
                screen.say(f" {statement}")
