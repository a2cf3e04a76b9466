"""`generate`: scenarios from only a class and a method."""

import time
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from grammars.errors import EsgError
from grammars.models.signature import parse_method
from normalizer.engine.generation import Generation
from normalizer.engine.options import check_at_least, subject
from normalizer.engine.pipeline import PipelineOptions, build_pipeline
from normalizer.engine.plugins import Plugin
from normalizer.engine.selection import read_blacklist
from normalizer.engine.sources import PathLike
from normalizer.engine.target import find_target, model_for, required_class
from normalizer.engine.workers import Progress
from normalizer.results.result import Result
from runner.parent.randoop import find_jar, no_jar
from runner.parent.session import Session

DEFAULT_LIMIT = 100


def generate(
    class_name: str | None,
    method: str,
    *,
    classpath: str | None = None,
    model: PathLike | None = None,
    blacklist: PathLike | None = None,
    engine: str | None = None,
    randoop_jar: PathLike | None = None,
    seed: int = 0,
    time_limit: float = 22,
    limit: int | None = None,
    min_elements: int | None = None,
    max_elements: int | None = None,
    diversify: bool = True,
    verify: bool = True,
    pad: bool = False,
    keep_tests: PathLike | None = None,
    passes: str | None = None,
    before: Mapping[str, str] | None = None,
    after: Mapping[str, str] | None = None,
    without: Iterable[str] = (),
    plugins: Sequence[Plugin] = (),
    progress: Progress | None = None,
) -> Result:
    """Generate tests for `method` and normalize them, until there are `limit` scenarios.

    The keywords are the options of `esg generate`. This runs the class's code.
    """
    deadline = time.monotonic() + time_limit
    name = parse_method(method)
    check_at_least(1, limit=limit, time_limit=time_limit)
    if engine not in (None, "builtin", "randoop"):
        raise EsgError(f"--engine is builtin or randoop, not '{engine}'.")
    jar = None if engine == "builtin" else find_jar(randoop_jar)
    if engine == "randoop" and jar is None:
        raise no_jar()
    options = PipelineOptions(
        passes=passes,
        pad=pad,
        diversify=diversify,
        min_elements=min_elements,
        max_elements=max_elements,
        before=before,
        after=after,
        without=without,
        plugins=plugins,
    )
    pipeline = build_pipeline(options)
    fragments, keep = read_blacklist(blacklist), _kept_folder(keep_tests)
    class_name, catalog = subject(name, class_name, model)
    with Session(classpath) as session:
        known = model_for(session, required_class(class_name), name, catalog)
        generation = Generation(
            session, known, find_target(known, name), pipeline, fragments, jar, keep
        )
        return generation.run(limit or DEFAULT_LIMIT, seed, deadline, verify, progress)


def _kept_folder(path: PathLike | None) -> Path | None:
    if path is None:
        return None
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise EsgError(f"{path}: {error.strerror}. Name a folder for --keep-tests.") from None
    return Path(path)
