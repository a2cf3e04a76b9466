"""`esg generate`."""

from argparse import Namespace

from normalizer.cli.options import check_output, has_many_targets, keywords
from normalizer.cli.summary import deliver
from normalizer.cli.target_table import deliver_all
from normalizer.cli.terminal import progress_bar
from normalizer.commands.generate import generate, generate_all
from normalizer.inputs.workers import collect_garbage_rarely
from normalizer.options import GenerateOptions


def run(options: Namespace) -> int:
    is_many = has_many_targets(options)
    inputs = [options.model, options.blacklist, options.randoop_jar, options.targets]
    inputs += options.plugins
    check_output(options, inputs)
    given = keywords(options, GenerateOptions)
    collect_garbage_rarely()
    if is_many:
        with progress_bar("Generating") as progress:
            results = generate_all(options.class_name, options.targets, progress=progress, **given)
        return deliver_all(results, options, inputs)
    with progress_bar("Generating") as progress:
        result = generate(options.class_name, options.method, progress=progress, **given)
    return deliver(result, options, inputs)
