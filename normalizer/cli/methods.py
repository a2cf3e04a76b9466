"""`esg methods`."""

from argparse import Namespace

from grammars.errors import plural
from normalizer.cli.options import call, input_files
from normalizer.cli.terminal import Screen, emit
from normalizer.commands.methods import find_methods
from normalizer.results.methods import Methods
from normalizer.results.output import check_destination, save


def run(options: Namespace) -> int:
    for path in (options.output, options.save_model):
        check_destination(path, input_files(options))
    found = call(find_methods, options, "Probing")
    if options.save_model:
        save(options.save_model, found.model)
    emit(found.to_json() if options.format == "json" else _table(found), options.output)
    Screen().warn(found.warnings)
    selected = sum(method.selected for method in found.methods)
    counted = f"Elements are counted by {found.counted_by}."
    methods = plural(len(found.methods), "method")
    Screen().say(f"{selected} of {methods} of {found.class_name} selected. {counted}")
    return 0


def _table(found: Methods) -> str:
    rows = [("method", "effect", "selected", "")]
    rows += [(m.signature, m.effect, "yes" if m.selected else "no", m.note) for m in found.methods]
    width = max(len(row[0]) for row in rows)
    return "".join(f"{a:{width}}  {b:8} {c:9} {d}".rstrip() + "\n" for a, b, c, d in rows)
