"""`esg generate`."""

from argparse import Namespace

from normalizer.cli.options import call, check_output, has_many_targets
from normalizer.cli.summary import deliver
from normalizer.cli.target_table import deliver_all
from normalizer.commands.generate import generate, generate_all
from normalizer.inputs.workers import collect_garbage_rarely


def run(options: Namespace) -> int:
    is_many = has_many_targets(options)
    check_output(options)
    collect_garbage_rarely()
    if is_many:
        return deliver_all(call(generate_all, options, "Generating"), options)
    return deliver(call(generate, options, "Generating"), options)
