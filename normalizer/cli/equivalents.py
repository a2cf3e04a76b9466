"""`esg equivalents`."""

from argparse import Namespace
from itertools import groupby

from grammars.errors import EsgError, plural
from normalizer.cli.options import has_many_targets, keywords
from normalizer.cli.terminal import Screen, emit, progress_bar
from normalizer.commands.equivalents import find_all_equivalents, find_equivalents
from normalizer.options import EquivalentsOptions
from normalizer.results.equivalents import CAVEAT, Equivalents, EquivalentsSet
from normalizer.results.java import class_name_for
from normalizer.results.output import check_destination

_WIDEST_METHOD = 32


def run(options: Namespace) -> int:
    is_many = has_many_targets(options)
    if is_many and options.scenarios:
        raise EsgError("--scenarios are those of one method. Name it with -m, or leave them out.")
    inputs = [options.scenarios, options.model, options.blacklist, options.targets]
    check_destination(options.output, inputs)
    given = keywords(options, EquivalentsOptions)
    found: Equivalents | EquivalentsSet
    with progress_bar("Searching") as progress:
        given["progress"] = progress
        if is_many:
            found = find_all_equivalents(options.class_name, options.targets, **given)
        else:
            given["scenarios"] = options.scenarios
            found = find_equivalents(options.class_name, options.method, **given)
    targets = found.targets if isinstance(found, EquivalentsSet) else (found,)
    has_any, path = any(target.equivalents for target in targets), options.output
    if options.format == "json" and (has_any or is_many or not path):
        emit(found.to_json(), path)
    elif has_any:
        name = class_name_for(path.stem) if path else "Equivalents"
        emit(found.to_java(name, options.roundabout), path)
    screen = Screen()
    for warning in found.warnings:
        screen.say(f"warning: {warning}", "yellow")
    if isinstance(found, EquivalentsSet):
        _show_table(screen, found.targets)
    else:
        _show_summary(screen, found)
    return 0 if has_any else 1


def _show_summary(screen: Screen, found: Equivalents) -> None:
    target = f"{found.class_name}.{found.method}"
    refuted = f"{found.refuted} {'was' if found.refuted == 1 else 'were'} refuted"
    screen.say(f"{plural(found.candidates, 'candidate')} passed the scenarios; {refuted}.")
    if not found.equivalents:
        screen.say(f"No equivalent was found for {target}: {found.reason}.", "bold red")
        return
    direct = len(found.direct)
    counts = f"{direct} direct and {len(found.equivalents) - direct} roundabout"
    tested = f"each tested on {plural(found.equivalents[0].states, 'state')}. {CAVEAT}"
    screen.say(f"Equivalents of {target}: {counts}, {tested}", "bold green")


def _show_table(screen: Screen, targets: tuple[Equivalents, ...]) -> None:
    width = min(_WIDEST_METHOD, max((len(target.method) for target in targets), default=0))
    screen.say(f"{'target':{width + 2}} direct roundabout  remark", "bold")
    for class_name, own in groupby(targets, key=lambda target: target.class_name):
        screen.say(class_name, "bold")
        for target in own:
            direct, remark = len(target.direct), target.reason or " ".join(target.warnings)
            counts = f"{direct:6} {len(target.equivalents) - direct:10}"
            screen.say(f"  {target.method:{width}} {counts}  {remark}".rstrip())
    direct = sum(len(target.direct) for target in targets)
    roundabout = sum(len(target.equivalents) for target in targets) - direct
    served = sum(bool(target.equivalents) for target in targets)
    screen.say(
        f"{direct} direct and {plural(roundabout, 'roundabout equivalent')} for {served} of "
        f"{plural(len(targets), 'target')}. {CAVEAT}",
        "bold green" if served else "bold red",
    )
