"""`esg normalize`, also called `esg-normalize`."""

from argparse import Namespace

from grammars.errors import EsgError
from normalizer.cli.options import pipeline_keywords
from normalizer.cli.summary import deliver
from normalizer.cli.terminal import Screen, progress_bar
from normalizer.commands.normalize import normalize
from normalizer.engine.sources import find_files
from normalizer.engine.workers import collect_garbage_rarely
from normalizer.results.explanation import Change, Explanation
from normalizer.results.output import check_destination


def run(options: Namespace) -> int:
    if options.output and options.explain is not None:
        raise EsgError("--explain prints to standard output and writes no file. Leave out -o.")
    if options.output:
        suite = find_files(options.paths)[0] if options.output.exists() else []
        inputs = [*(file.path for file in suite), *options.plugin, options.model]
        check_destination(options.output, inputs)
    collect_garbage_rarely()
    with progress_bar("Normalizing") as progress:
        result = normalize(
            options.paths,
            options.method,
            class_name=options.class_name,
            reduce=options.reduce,
            pad=options.pad,
            trim=options.trim,
            diversify=options.diversify,
            min_elements=options.min_elements,
            max_elements=options.max_elements,
            limit=options.limit,
            model=options.model,
            classpath=options.classpath,
            verify=options.verify,
            jobs=options.jobs,
            progress=progress,
            **pipeline_keywords(options),
        )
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
            screen.say(
                f"==> {which}scenario {scenario.id}, {scenario.elements} elements",
                "bold green",
            )
            for statement in scenario.statements:
                screen.say(f" {statement}")
