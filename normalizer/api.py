"""`normalize`: the main job, as a function."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from grammars.errors import EsgError
from grammars.models.catalog import Catalog
from grammars.models.files import load_model
from grammars.models.signature import MethodName, parse_method
from normalizer.engine.run import Run
from normalizer.engine.tasks import Task
from normalizer.engine.workers import Progress, Workers
from normalizer.pipeline import build_pipeline
from normalizer.plugins import Plugin
from normalizer.results import Result
from normalizer.sources import PathLike, find_files


def normalize(
    paths: PathLike | Iterable[PathLike],
    method: str,
    *,
    class_name: str | None = None,
    reduce: str | None = None,
    pad: bool = False,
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
    pipeline = build_pipeline(
        passes,
        reduce=reduce,
        pad=pad,
        diversify=diversify,
        min_elements=min_elements,
        max_elements=max_elements,
        before=before,
        after=after,
        without=without,
        plugins=plugins,
    )
    class_name, catalog = subject(name, class_name, model)
    files, skipped = find_files([paths] if isinstance(paths, (str, os.PathLike)) else paths)
    workers = Workers(jobs, pipeline.plugin_files, progress)
    result = Run(Task(name, class_name, catalog, pipeline, strict), files, workers).result()
    return replace(result, warnings=(*skipped, *result.warnings)).limited(limit)


def subject(
    method: MethodName, class_name: str | None, model: PathLike | None
) -> tuple[str | None, Catalog]:
    """The class that the options agree on, if any names one, and the models to use."""
    own = None if model is None else load_model(Path(model))
    named = [
        name.replace("$", ".") for name in (class_name, method.owner, own and own.name) if name
    ]
    fullest = max(named, key=len, default=None)
    for name in named:
        if not all(part.isidentifier() for part in name.split(".")):
            raise EsgError(f"'{name}' is not a class name. Write it like java.util.Stack.")
        if not f".{fullest}".endswith(f".{name}"):
            raise EsgError(f"-c, -m and --model name both {name} and {fullest}. Name one class.")
    return fullest, Catalog(own)


def check_at_least(lowest: int, **options: float | None) -> None:
    for name, value in options.items():
        if value is not None and not value >= lowest:
            raise EsgError(f"--{name.replace('_', '-')} must be at least {lowest}, not {value}.")
