"""`esg equivalents`."""

from argparse import Namespace

from grammars.errors import EsgError, plural
from normalizer.cli.options import call, has_many_targets, input_files
from normalizer.cli.target_table import Row, show_table
from normalizer.cli.terminal import Screen, emit
from normalizer.commands.equivalents import find_all_equivalents, find_equivalents
from normalizer.results.equivalents import CAVEAT, Equivalents, EquivalentsSet
from normalizer.results.java import class_name_for
from normalizer.results.output import check_destination


def run(options: Namespace) -> int:
    is_many = has_many_targets(options)
    if is_many and options.scenarios:
        raise EsgError("--scenarios are those of one method. Name it with -m, or leave them out.")
    check_destination(options.output, input_files(options))
    found: Equivalents | EquivalentsSet
    if is_many:
        found = call(find_all_equivalents, options, "Searching")
    else:
        found = call(find_equivalents, options, "Searching")
    targets = found.targets if isinstance(found, EquivalentsSet) else (found,)
    has_any, path = any(target.equivalents for target in targets), options.output
    if options.format == "json" and (has_any or is_many or not path):
        emit(found.to_json(), path)
    elif has_any:
        name = class_name_for(path.stem) if path else "Equivalents"
        emit(found.to_java(name, options.roundabout), path)
    screen = Screen()
    screen.warn(found.warnings)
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
    rows = []
    for one in targets:
        direct, remark = len(one.direct), one.reason or " ".join(one.warnings)
        rest = f"{direct:6} {len(one.equivalents) - direct:10}  {remark}"
        rows.append(Row(one.class_name, one.method, rest, not one.equivalents))
    show_table(screen, "direct roundabout  remark", rows)
    direct = sum(len(target.direct) for target in targets)
    roundabout = sum(len(target.equivalents) for target in targets) - direct
    served = sum(bool(target.equivalents) for target in targets)
    screen.say(
        f"{direct} direct and {plural(roundabout, 'roundabout equivalent')} for {served} of "
        f"{plural(len(targets), 'target')}. {CAVEAT}",
        "bold green" if served else "bold red",
    )
