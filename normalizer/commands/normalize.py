"""`normalize` and `normalize_all`: the four steps, from a suite to scenarios."""

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Unpack

from grammars.errors import EsgError
from normalizer.inputs.suite import Suite, find_suite
from normalizer.inputs.target_list import TargetName
from normalizer.inputs.workers import Workers
from normalizer.options import NormalizeOptions, PathLike, Targets, with_options
from normalizer.pipeline.building import Pipeline, build_pipeline
from normalizer.pipeline.normalizer import Normalizer
from normalizer.pipeline.plugins import load_files
from normalizer.resolving.request import Query, Request, request_many, request_one
from normalizer.results.outcome import Failure, Outcome, attempt
from normalizer.results.result import Result
from normalizer.results.result_set import ResultSet

if TYPE_CHECKING:
    from normalizer.resolving.setup import Setup


@with_options
def normalize(
    paths: PathLike | Iterable[PathLike],
    method: str,
    *,
    class_name: str | None = None,
    **options: Unpack[NormalizeOptions],
) -> Result:
    """The scenarios for `method` in the JUnit files under `paths`.

    The keywords are the options of `esg normalize`. With `strict`, every pass's output is checked
    at once, and the pass must leave it as it is when run again. `jobs=None` uses all cores, as the
    command does. A wrong call or unusable input raises `EsgError`;
    a suite that gives no scenario does not.
    """
    [outcome] = _outcomes(paths, request_one(class_name, method, options["model"]), options)
    return outcome.value_or_raise()


@with_options
def normalize_all(
    paths: PathLike | Iterable[PathLike],
    class_name: str | None = None,
    targets: Targets | None = None,
    **options: Unpack[NormalizeOptions],
) -> ResultSet:
    """Normalize for each of `targets`, or else for every method that the suite calls on the class.

    The keywords are those of `normalize`. The suite is read once for all targets of a class.
    """
    request = request_many(class_name, targets, options["model"])
    return ResultSet.of(_outcomes(paths, request, options))


def _outcomes(
    paths: PathLike | Iterable[PathLike], request: Request, options: NormalizeOptions
) -> list[Outcome[Result]]:
    if options["blacklist"] is not None and not _is_on_jvm(options):
        raise EsgError(
            "Without --classpath or --verify, no method is called. Leave out --blacklist."
        )
    pipeline = build_pipeline(options)
    suite, setup = find_suite(paths, options["sourcepath"], request.source), None
    if _is_on_jvm(options):
        # Only here, so that a plain run does not wait for these imports.
        from normalizer.resolving.setup import set_up

        setup = set_up(request, options, suite.project.sources)
    of_class = partial(_of_class, suite, pipeline, setup, options)
    if request.targets is None:
        return of_class(*request.queries())
    found: dict[TargetName, Outcome[Result]] = {}
    for query in request.queries():
        outcomes = attempt(of_class, query)
        for index, method in enumerate(query.methods or ()):
            found[TargetName(query.class_name, method)] = (
                Outcome.of(query.class_name or "", str(method), outcomes)
                if isinstance(outcomes, Failure)
                else outcomes[index]
            )
    return [found[target] for target in request.targets]


def _of_class(
    suite: Suite, pipeline: Pipeline, setup: "Setup | None", options: NormalizeOptions, query: Query
) -> list[Outcome[Result]]:
    """Resolve, normalize and, if asked, verify."""
    load_plugins = partial(load_files, pipeline.plugin_files)
    workers = Workers(options["jobs"], options["progress"], load_plugins)
    normalizer = Normalizer(suite, pipeline, workers, options["strict"])
    if setup:
        from normalizer.jvm.suite_check import verified_outcomes

        resolution, outcomes = verified_outcomes(query, normalizer, setup, options)
    else:
        resolution = normalizer.resolver().resolve(query)
        outcomes = normalizer.normalize(resolution)
    if resolution.failure and not outcomes:
        raise resolution.failure.error
    return [outcome.map(lambda result: result.limited(options["limit"])) for outcome in outcomes]


def _is_on_jvm(options: NormalizeOptions) -> bool:
    return options["verify"] or options["build"] or options["classpath"] is not None
