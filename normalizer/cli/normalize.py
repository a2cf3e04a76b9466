"""`esg normalize`, also called `esg-normalize`."""

from argparse import Namespace

from grammars.errors import EsgError
from normalizer.cli.options import call, check_output, has_many_targets
from normalizer.cli.summary import deliver
from normalizer.cli.target_table import deliver_all
from normalizer.cli.terminal import Screen
from normalizer.commands.normalize import normalize, normalize_all
from normalizer.inputs.workers import collect_garbage_rarely
from normalizer.results.explanation import Change, Explanation


def run(options: Namespace) -> int:
    is_many = has_many_targets(options)
    if options.explain is not None and is_many:
        raise EsgError("--explain follows one target. Name it with -m.")
    if options.explain is not None and options.output:
        raise EsgError("--explain prints to standard output and writes no file. Leave out -o.")
    if options.explain is None:
        check_output(options)
    collect_garbage_rarely()
    if is_many:
        return deliver_all(call(normalize_all, options, "Normalizing"), options)
    result = call(normalize, options, "Normalizing")
    if options.explain is None:
        return deliver(result, options)
    explanations = result.explain(options.explain)
    for explanation in explanations:
        _show(explanation)
    return 0 if any(explanation.scenarios for explanation in explanations) else 1


def _show(explanation: Explanation) -> None:
    from normalizer.cli.diffs import show_diff

    screen, (file, test, line) = Screen(stderr=False), explanation.source
    screen.say(f"=== {test} ({file}:{line}), as read", "bold")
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
