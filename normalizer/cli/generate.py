"""`esg generate`."""

from argparse import Namespace

from normalizer.cli.options import pipeline_keywords
from normalizer.cli.summary import deliver
from normalizer.cli.terminal import progress_bar
from normalizer.commands.generate import generate
from normalizer.results.output import check_destination


def run(options: Namespace) -> int:
    inputs = [options.model, options.blacklist, options.randoop_jar, *options.plugin]
    check_destination(options.output, inputs)
    with progress_bar("Generating") as progress:
        result = generate(
            options.class_name,
            options.method,
            classpath=options.classpath,
            model=options.model,
            blacklist=options.blacklist,
            engine=options.engine,
            randoop_jar=options.randoop_jar,
            seed=options.seed,
            time_limit=options.time_limit,
            limit=options.limit,
            min_elements=options.min_elements,
            max_elements=options.max_elements,
            diversify=options.diversify,
            verify=options.verify,
            pad=options.pad,
            keep_tests=options.keep_tests,
            progress=progress,
            **pipeline_keywords(options),
        )
    return deliver(result, options)
