"""`esg equivalents`."""

from argparse import Namespace

from normalizer.cli.terminal import Screen, emit, progress_bar
from normalizer.commands.equivalents import find_equivalents
from normalizer.results.equivalents import CAVEAT
from normalizer.results.java import class_name_for
from normalizer.results.output import check_destination


def run(options: Namespace) -> int:
    path = options.output
    check_destination(path, [options.scenarios, options.model])
    with progress_bar("Searching") as progress:
        found = find_equivalents(
            options.class_name,
            options.method,
            scenarios=options.scenarios,
            classpath=options.classpath,
            model=options.model,
            max_calls=options.max_calls,
            seed=options.seed,
            time_limit=options.time_limit,
            limit=options.limit,
            min_elements=options.min_elements,
            max_elements=options.max_elements,
            diversify=options.diversify,
            progress=progress,
        )
    if options.format == "json" and (found.equivalents or not path):
        emit(found.to_json(), path)
    elif found.equivalents:
        emit(found.to_java(class_name_for(path.stem) if path else "Equivalents"), path)
    screen, target = Screen(), f"{found.class_name}.{found.method}"
    for warning in found.warnings:
        screen.say(f"warning: {warning}", "yellow")
    screen.say(f"{found.candidates} candidates passed the scenarios; {found.refuted} were refuted.")
    if not found.equivalents:
        extent = f" of up to {found.searched} calls" * (found.searched >= 0)
        screen.say(f"No equivalent{extent} was found for {target}.", "bold red")
        return 1
    tested = f"each tested on {found.equivalents[0].states} states. {CAVEAT}"
    screen.say(f"Equivalents of {target}: {len(found.equivalents)}, {tested}", "bold green")
    return 0
