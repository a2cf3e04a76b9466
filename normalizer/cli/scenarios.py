"""`esg normalize`, also called `esg-normalize`, and `esg generate`."""

from argparse import Namespace

import normalizer
from grammars.errors import EsgError
from normalizer.cli.options import call, has_many_targets, input_files
from normalizer.cli.summary import deliver
from normalizer.cli.target_table import deliver_all
from normalizer.inputs.workers import collect_garbage_rarely
from normalizer.results.output import check_destination, check_folder


def run(options: Namespace) -> int:
    is_many, has_suite = has_many_targets(options), "paths" in options
    _check_output(options, is_many)
    collect_garbage_rarely()
    activity = "Normalizing" if has_suite else "Generating"
    if is_many:
        for_all = normalizer.normalize_all if has_suite else normalizer.generate_all
        return deliver_all(call(for_all, options, activity), options)
    result = call(normalizer.normalize if has_suite else normalizer.generate, options, activity)
    if options.explain is None:
        return deliver(result, options)
    from normalizer.cli.explain import show  # A plain run does not wait for difflib.

    explanations = result.explain(options.explain)
    for explanation in explanations:
        show(explanation)
    return 0 if any(explanation.scenarios for explanation in explanations) else 1


def _check_output(options: Namespace, is_many: bool) -> None:
    """Refuse an `-o` that does not suit scenarios, before any work is done."""
    if options.explain is not None:
        if is_many:
            raise EsgError("--explain follows one target. Name it with -m.")
        if options.output:
            raise EsgError("--explain prints to standard output and writes no file. Leave out -o.")
    elif not is_many and options.format != "sbes":
        check_destination(options.output, input_files(options))
    elif options.output is None:
        raise EsgError("--all, --targets and --format sbes write several files. Give -o DIR.")
    else:
        check_folder(options.output)
