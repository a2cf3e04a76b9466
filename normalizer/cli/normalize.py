"""`esg normalize`, also called `esg-normalize`."""

from argparse import Namespace

from grammars.errors import EsgError
from normalizer.cli.options import check_output, has_many_targets, keywords
from normalizer.cli.summary import deliver
from normalizer.cli.target_table import deliver_all
from normalizer.cli.terminal import Screen, progress_bar
from normalizer.commands.normalize import normalize, normalize_all
from normalizer.inputs.files import find_files
from normalizer.inputs.workers import collect_garbage_rarely
from normalizer.options import NormalizeOptions
from normalizer.results.explanation import Change, Explanation


def run(options: Namespace) -> int:
    is_many = has_many_targets(options)
    if options.explain is not None and is_many:
        raise EsgError("--explain follows one target. Name it with -m.")
    if options.explain is not None and options.output:
        raise EsgError("--explain prints to standard output and writes no file. Leave out -o.")
    suite = find_files(options.paths)[0] if options.output and options.output.exists() else []
    inputs = [*(file.path for file in suite), *options.plugins]
    inputs += [options.model, options.blacklist, options.targets]
    if options.explain is None:
        check_output(options, inputs)
    collect_garbage_rarely()
    given = keywords(options, NormalizeOptions) | {"class_name": options.class_name}
    if is_many:
        with progress_bar("Normalizing") as progress:
            results = normalize_all(
                options.paths, targets=options.targets, progress=progress, **given
            )
        return deliver_all(results, options, inputs)
    with progress_bar("Normalizing") as progress:
        result = normalize(options.paths, options.method, progress=progress, **given)
    if options.explain is None:
        return deliver(result, options, inputs)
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
