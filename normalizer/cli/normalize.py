"""`esg normalize`, also called `esg-normalize`."""

from argparse import Namespace

from normalizer.cli.explain import check_destination, deliver_or_explain
from normalizer.cli.options import call, has_many_targets
from normalizer.cli.target_table import deliver_all
from normalizer.commands.normalize import normalize, normalize_all
from normalizer.inputs.workers import collect_garbage_rarely


def run(options: Namespace) -> int:
    is_many = has_many_targets(options)
    check_destination(options, is_many)
    collect_garbage_rarely()
    if is_many:
        return deliver_all(call(normalize_all, options, "Normalizing"), options)
    return deliver_or_explain(call(normalize, options, "Normalizing"), options)
