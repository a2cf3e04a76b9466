"""`normalize`: the main job, as a function."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from grammars.models.signature import parse_method
from normalizer.engine.options import check_at_least, subject
from normalizer.engine.pipeline import PipelineOptions, build_pipeline
from normalizer.engine.plugins import Plugin
from normalizer.engine.project import Project
from normalizer.engine.run import Run
from normalizer.engine.sources import PathLike, find_files
from normalizer.engine.tasks import Task
from normalizer.engine.workers import Progress, Workers
from normalizer.results.result import Result


def normalize(
    paths: PathLike | Iterable[PathLike],
    method: str,
    *,
    class_name: str | None = None,
    reduce: str | None = None,
    pad: bool = False,
    trim: bool = False,
    diversify: bool = False,
    min_elements: int | None = None,
    max_elements: int | None = None,
    limit: int | None = None,
    passes: str | None = None,
    before: Mapping[str, str] | None = None,
    after: Mapping[str, str] | None = None,
    without: Iterable[str] = (),
    plugins: Sequence[Plugin] = (),
    strict: bool = False,
    model: PathLike | None = None,
    classpath: str | None = None,
    verify: bool = False,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> Result:
    """The scenarios for `method` in the JUnit files under `paths`.

    The keywords are the options of `esg normalize`. With `strict`, every pass's output is checked
    at once, and the pass must leave it as it is when run again. `jobs=None` uses all cores, as the
    command does. A wrong call or unusable input raises `EsgError`;
    a suite that gives no scenario does not.
    """
    name = parse_method(method)
    check_at_least(1, limit=limit, jobs=jobs)
    options = PipelineOptions(
        passes=passes,
        reduce=reduce,
        pad=pad,
        trim=trim,
        diversify=diversify,
        min_elements=min_elements,
        max_elements=max_elements,
        before=before,
        after=after,
        without=without,
        plugins=plugins,
    )
    pipeline = build_pipeline(options)
    class_name, catalog = subject(name, class_name, model)
    files, skipped = find_files([paths] if isinstance(paths, (str, os.PathLike)) else paths)
    workers = Workers(jobs, pipeline.plugin_files, progress)
    run = Run(Task(name, class_name, catalog, pipeline, strict, Project(files)), files, workers)
    result = _on_jvm(run, classpath, limit) if verify or classpath is not None else run.result()
    return replace(result, warnings=(*skipped, *result.warnings)).limited(limit)


def _on_jvm(run: Run, classpath: str | None, limit: int | None) -> Result:
    """Probe the class if it has no model, and verify."""
    from normalizer.engine.verification import verified
    from runner.parent.session import Session

    with Session(classpath) as session:
        run.learn = lambda guessed: session.probe(guessed.name)[0]
        result = run.result()
        model = run.task.catalog.instantiable(result.class_name or "")
        if model and result.scenarios:
            result = verified(result, model, session, limit, {})
        return replace(result, warnings=(*result.warnings, *session.warnings))
