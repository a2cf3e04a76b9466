"""`esg generate`."""

from argparse import Namespace

from normalizer.cli.options import check_output, has_many_targets, pipeline_keywords
from normalizer.cli.summary import deliver
from normalizer.cli.target_table import deliver_all
from normalizer.cli.terminal import progress_bar
from normalizer.commands.generate import generate, generate_all
from normalizer.engine.workers import collect_garbage_rarely

_KEYWORDS = (
    *("classpath", "model", "blacklist", "engine", "randoop_jar", "seed", "time_limit", "limit"),
    *("min_elements", "max_elements", "diversify", "verify", "pad", "keep_tests"),
)


def run(options: Namespace) -> int:
    is_many = has_many_targets(options)
    inputs = [
        options.model,
        options.blacklist,
        options.randoop_jar,
        options.targets,
        *options.plugin,
    ]
    check_output(options, inputs)
    keywords = {name: getattr(options, name) for name in _KEYWORDS} | pipeline_keywords(options)
    collect_garbage_rarely()
    if is_many:
        with progress_bar("Generating") as progress:
            results = generate_all(
                options.class_name, options.targets, progress=progress, **keywords
            )
        return deliver_all(results, options, inputs)
    with progress_bar("Generating") as progress:
        result = generate(options.class_name, options.method, progress=progress, **keywords)
    return deliver(result, options, inputs)
